import { stylesheet } from "@bot/meeting";

/** The look of the minutes, and what lists, charts and forms need besides. */
export const siteStyle = `${stylesheet}
body { padding-top: 1rem; }
main > nav { margin: 1rem 0; }
nav a[aria-current] { border-color: var(--link); font-weight: 600; }
nav.site { gap: 0 clamp(.9rem, 4vw, 1.6rem); margin: 0 0 2rem; border-bottom: 1px solid var(--rule); }
nav.site a { margin-bottom: -1px; padding: .6rem 0; border: 0; border-radius: 0; background: none; font-size: .95rem; }
nav.site a[aria-current] { border-bottom: 2px solid var(--link); color: var(--text); }
nav.site a:hover { text-decoration: underline; }
summary { margin-top: .5rem; padding: .4rem 0; color: var(--link); cursor: pointer; }

.meetings, .cards, .decisions { margin: 0; padding: 0; list-style: none; }
.meetings > li { display: grid; grid-template-columns: 6.5rem minmax(0, 1fr); gap: 0 1rem; align-items: baseline; padding: .7rem 0; }
.meetings > li + li { border-top: 1px solid var(--rule); }
.meetings > li > :first-child { color: var(--muted); font-size: .9rem; font-variant-numeric: tabular-nums; }
.meetings p, .cards p, .actions p { margin: .1rem 0 0; }
b > a { font-weight: 600; text-decoration: none; }
b > a:hover { text-decoration: underline; }
.topics { font-size: .92rem; }
.status { --tone: var(--amber); text-transform: uppercase; }
.decisions > li { margin-top: .35rem; }
.decisions .AGREED, .decisions .ACCEPTED, .decisions .REJECTED { font-weight: 400; }

.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); gap: .75rem; }
.cards > li { display: flex; flex-direction: column; padding: .8rem 1rem; border: 1px solid var(--rule); border-radius: .5rem; background: var(--card); }
.owners { grid-template-columns: repeat(auto-fill, minmax(min(11rem, 45%), 1fr)); gap: .5rem; }
.owners > li { padding: .45rem .75rem; }
.chart { margin: 1.5rem 0; }
.chart svg { display: block; width: 100%; height: 3.5rem; border-bottom: 1px solid var(--muted); fill: var(--link); }
.chart p { display: flex; justify-content: space-between; margin: .2rem 0 0; font-size: .72rem; }
.cards .chart { margin: auto 0 0; padding-top: .75rem; }
.cards .chart svg { height: 2rem; }

input, select, button { min-width: 0; padding: .45rem .7rem; border: 1px solid var(--muted); border-radius: .4rem; background: var(--card); color: var(--text); font: inherit; }
::placeholder { color: var(--muted); }
button { flex: none; border-color: var(--link); background: var(--link); color: var(--page); font-weight: 600; cursor: pointer; }
.words { display: flex; gap: .5rem; margin: 1.25rem 0 .75rem; }
.words input { flex: 1; }
.filters { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .5rem; margin: 0; }
.filters label { display: grid; gap: .15rem; color: var(--muted); font-size: .85rem; }
.filters input, .filters select { width: 100%; height: 2.4rem; font-size: 1rem; }
#status { margin: 1.25rem 0 .25rem; }
#hits .TOPIC { font-size: inherit; }
#hits span > a { font-weight: 400; }
#hits span > a:not(:hover) { text-decoration-color: color-mix(in srgb, var(--link) 35%, transparent); }
mark { background: var(--mark); color: inherit; font-weight: 600; }

@media (max-width: 34rem) {
  .meetings > li { display: block; }
}
@media print {
  form, button { display: none; }
}
`;
