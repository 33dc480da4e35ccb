import type { LogLine } from "../log/line.js";
import { parseNote } from "../log/notes.js";
import type { Meeting } from "../minutes.js";
import type { WriterContext } from "../options.js";
import { escapeHtml, PAGE_END, pageHeading, pageSettings, pageStart, textToHtml } from "./html.js";
import { logStylesheet } from "./stylesheet.js";

const NICK_COLOURS = 6;

/** The log as a page, in pieces, since it can be far larger than all else. Line N has the anchor `l-N`. */
export function* htmlLog({ minutes, log }: Meeting, context: WriterContext): Generator<string> {
  const back = context.links.minutes ? ` <a href="${escapeHtml(context.links.minutes)}">Read the minutes</a>.` : "";
  yield `${pageStart({ title: `${minutes.channel} log`.trim(), ...pageSettings(context, "Log", logStylesheet) })}<header>
${pageHeading(minutes, "Log")}
<p class="details">Times are in ${escapeHtml(minutes.timeZone)}.${back}</p>
</header>
<main>
<pre>`;
  const speakers = new Map<string, string>();
  let count = 0;
  for (const line of log) yield lineHtml(line, decimal(++count), speakers);
  yield `</pre>\n</main>${PAGE_END}`;
}

/** `String(number)` puts each new number in a cache, whose upkeep showed in the time of a long log. */
function decimal(number: number): string {
  if (number < 1000) return String(number);
  return String(Math.floor(number / 1000)) + String(1000 + (number % 1000)).slice(1);
}

function lineHtml(line: LogLine, number: string, speakers: Map<string, string>): string {
  const { kind, time, nick, text } = line;
  const start = time
    ? `<span id="l-${number}"><a href="#l-${number}" class="tm">${time}</a>`
    : `<span id="l-${number}">`;
  if (kind !== "speech") return `${start} ${asideHtml(line)}\n</span>`;
  // Most lines have no command, addressee or URL.
  const said = text.startsWith("#") || text.includes(":") ? speechHtml(text) : escapeHtml(text);
  return `${start}${speakers.get(nick) ?? newSpeaker(nick, speakers)}${said}\n</span>`;
}

function newSpeaker(nick: string, speakers: Map<string, string>): string {
  // Unlike a template, `join` gives a flat string, which is quicker to copy into each of the nick's lines.
  const html = ['<span class="nk c', speakers.size % NICK_COLOURS, '"> &lt;', escapeHtml(nick), "&gt;</span> "].join(
    "",
  );
  speakers.set(nick, html);
  return html;
}

function asideHtml({ kind, nick, text }: LogLine): string {
  if (kind === "note") return `<span class="note">-!- ${escapeHtml(readableNote(text))}</span>`;
  return `<span class="nka">* ${escapeHtml(nick)}</span> <span class="ac">${textToHtml(text)}</span>`;
}

function speechHtml(text: string): string {
  const command = /^#[a-z]\w*/i.exec(text)?.[0];
  if (command) {
    const className = command.toLowerCase() === "#topic" ? "topic" : "cmd";
    const rest = textToHtml(text.slice(command.length));
    return `<span class="${className}">${command}</span><span class="${className}line">${rest}</span>`;
  }
  const addressee = /^[^\s:]+:(?= )/.exec(text)?.[0];
  if (!addressee) return textToHtml(text);
  return `<span class="hi">${escapeHtml(addressee)}</span>${textToHtml(text.slice(addressee.length))}`;
}

function readableNote(text: string): string {
  const note = parseNote(text);
  return note?.type === "header" ? `Logging ${note.header.channel} on ${note.header.date}` : text;
}
