const base = `
:root {
  color-scheme: light dark;
  --page: #fcfcfa; --card: #fff; --text: #1d2228; --muted: #5a636e; --rule: #dfe2e6; --mark: #fff2b8;
  --link: #0b5cad; --green: #17692f; --red: #b3261e; --amber: #8a4b00; --violet: #6b3fb5; --teal: #076570;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #14171b; --card: #1b1f25; --text: #e3e6ea; --muted: #a0a9b4; --rule: #30363e; --mark: #3d3410;
    --link: #7db8f7; --green: #72d08c; --red: #ff9a92; --amber: #f0b45e; --violet: #c3a6f7; --teal: #62cbd6;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 54rem; margin: 0 auto; padding: clamp(1.25rem, 5vw, 3rem) clamp(1rem, 4vw, 2rem);
  background: var(--page); color: var(--text); overflow-wrap: anywhere; -webkit-text-size-adjust: 100%;
  font: 1rem/1.55 system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif;
}
a { color: var(--link); text-decoration-thickness: 1px; text-underline-offset: .15em; }
h1 { margin: 0; font-size: clamp(1.6rem, 5vw, 2.2rem); line-height: 1.2; letter-spacing: -.015em; }
h1 .channel { display: block; margin-bottom: .4rem; color: var(--link); font: 600 1rem var(--mono); letter-spacing: 0; }
h1 .separator { display: none; }
.subtitle { margin: .4rem 0 .6rem; color: var(--muted); font-size: 1.1rem; font-weight: 400; }
h3 {
  margin: 2.5rem 0 1rem; padding-bottom: .4rem; border-bottom: 1px solid var(--rule);
  color: var(--muted); font-size: .8rem; letter-spacing: .07em; text-transform: uppercase;
}
header p { margin: .2rem 0; }
footer { margin-top: 3rem; }
.details { color: var(--muted); font-size: .85rem; }
.details a { color: inherit; }
.details a:hover { color: var(--link); }
.notice { padding: .5rem .8rem; border-left: 3px solid var(--amber); background: var(--card); font-size: .9rem; }
.notice a { color: inherit; text-decoration-color: var(--rule); }
@media print {
  :root { --page: #fff; }
  body { max-width: none; padding: 0; font-size: 10.5pt; }
  a { color: inherit; text-decoration: none; }
  h3, .TOPIC { break-after: avoid; }
  header nav { display: none; }
}
`;

/**
 * The CSS of the minutes, for other pages that should look like them: light, dark and print. Its colours are
 * the custom properties `--page`, `--card`, `--text`, `--muted`, `--rule`, `--mark`, `--link`, `--green`,
 * `--red`, `--amber`, `--violet` and `--teal`. `i.itemtype` is a badge, coloured by the class of what follows it.
 */
export const stylesheet: string = `${base}nav { display: flex; flex-wrap: wrap; gap: .5rem; margin-top: 1rem; }
nav a {
  padding: .25rem .8rem; border: 1px solid var(--rule); border-radius: 1rem; background: var(--card);
  font-size: .85rem; text-decoration: none;
}
nav a:hover { border-color: var(--link); }
.summary, .actions, .by-person, .people { margin: 0; padding: 0; list-style: none; }
.summary { counter-reset: topic; }
.summary > li, .by-person > li, .actions {
  margin-bottom: .75rem; padding: .8rem 1rem; border: 1px solid var(--rule); border-radius: .5rem; background: var(--card);
}
.TOPIC { font-size: 1.1rem; }
.summary .TOPIC::before { counter-increment: topic; content: counter(topic) ". "; color: var(--muted); }
.summary ol, .by-person ol { margin: 0; padding-left: 1.9rem; }
.summary ol > li, .by-person ol > li { margin: .4rem 0; break-inside: avoid; }
li::marker { color: var(--muted); font-size: .85rem; }
li > .details { display: inline-block; }
.itemtype {
  --tone: var(--muted); padding: .1rem .4rem; border-radius: .25rem; color: var(--tone);
  background: color-mix(in srgb, var(--tone) 11%, var(--card));
  font-size: .72rem; font-style: normal; font-weight: 700; letter-spacing: .04em; vertical-align: .08em;
}
/* The badge covers the colon, which is there for readers without this style. */
.summary .itemtype { position: relative; margin-right: -.4em; }
.summary .itemtype + span { margin-left: .1em; }
.itemtype:has(+ .ACTION) { --tone: var(--amber); }
.itemtype:has(+ .AGREED, + .ACCEPTED, + .DONE) { --tone: var(--green); }
.itemtype:has(+ .REJECTED, + .HELP) { --tone: var(--red); }
.itemtype:has(+ .IDEA) { --tone: var(--violet); }
.itemtype:has(+ .VOTE) { --tone: var(--teal); }
.AGREED, .ACCEPTED, .REJECTED { font-weight: 600; }
.ballots { margin: .3rem 0; padding-left: .75rem; border-left: 2px solid var(--teal); font-size: .9rem; }
.actions > li { display: flex; gap: 1rem; align-items: baseline; justify-content: space-between; break-inside: avoid; }
.actions > li + li { margin-top: .5rem; padding-top: .5rem; border-top: 1px solid var(--rule); }
.id { flex: none; color: var(--muted); font: .8rem var(--mono); }
.by-person { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 20rem), 1fr)); gap: 0 .75rem; }
.by-person > li { font-weight: 700; break-inside: avoid; }
.by-person ol { font-weight: 400; }
.people { display: flex; flex-wrap: wrap; gap: .4rem; }
.people li { padding: .15rem .7rem; border: 1px solid var(--rule); border-radius: 1rem; background: var(--card); font-size: .9rem; }
`;

export const logStylesheet = `${base}body { max-width: 68rem; }
pre { margin: 1.5rem -.5rem 0; font: .875rem/1.55 var(--mono); white-space: pre-wrap; }
pre > span { display: block; padding: .08rem .5rem .08rem calc(9ch + .5rem); text-indent: -9ch; scroll-margin-top: 30vh; }
pre > span:target { background: var(--mark); box-shadow: inset 3px 0 var(--amber); }
pre > span:has(.topic) { margin-top: 1rem; padding-top: .4rem; border-top: 1px solid var(--rule); }
.tm { color: var(--muted); text-decoration-color: var(--rule); }
.tm:hover { color: var(--link); text-decoration-color: currentColor; }
.nk, .nka, .cmd, .cmdline, .topic, .topicline { font-weight: 700; }
.nka, .ac, .note { font-style: italic; }
.note { color: var(--muted); }
.cmd, .topic, .topicline { color: var(--link); }
.hi { color: var(--muted); }
.c0 { color: var(--link); } .c1 { color: var(--green); } .c2 { color: var(--red); }
.c3 { color: var(--amber); } .c4 { color: var(--violet); } .c5 { color: var(--teal); }
@media (max-width: 40rem) {
  pre { font-size: .8rem; }
  pre > span { padding-left: calc(2ch + .5rem); text-indent: -2ch; }
}
@media print { pre { margin-inline: 0; font-size: 8.5pt; } }
`;
