import type { LogLine } from "../log/line.js";
import { parseNote } from "../log/notes.js";
import type { Meeting } from "../minutes.js";
import type { WriterContext } from "../options.js";
import { escapeHtml, PAGE_END, pageHeading, pageSettings, pageStart, textToHtml } from "./html.js";
import { logStylesheet } from "./stylesheet.js";

const NICK_COLOURS = 6;
const LINES_PER_PIECE = 200;

/** The log as a page, in pieces, since it can be far larger than all else. Line N has the anchor `l-N`. */
export function* htmlLog({ minutes, log }: Meeting, context: WriterContext): Generator<string> {
  const back = context.links.minutes;
  yield `${pageStart({ title: `${minutes.channel} log`.trim(), ...pageSettings(context, "Log", logStylesheet) })}<header>
${pageHeading(minutes, "Log")}
<p class="details">Times are in ${escapeHtml(minutes.timeZone)}.${back ? ` <a href="${escapeHtml(back)}">Read the minutes</a>.` : ""}</p>
</header>
<main>
<pre>`;
  const speakers = new Map<string, string>();
  let piece = "";
  let count = 0;
  for (const line of log) {
    const number = String(++count);
    const time = line.time && `<a href="#l-${number}" class="tm">${line.time}</a>`;
    piece += `<span id="l-${number}">${time}${lineHtml(line, speakers)}\n</span>`;
    if (count % LINES_PER_PIECE > 0) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}</pre>\n</main>${PAGE_END}`;
}

function lineHtml({ kind, nick, text }: LogLine, speakers: Map<string, string>): string {
  if (kind === "note") return ` <span class="note">-!- ${escapeHtml(readableNote(text))}</span>`;
  let speaker = speakers.get(nick);
  if (speaker === undefined) {
    speaker = `<span class="nk c${speakers.size % NICK_COLOURS}"> &lt;${escapeHtml(nick)}&gt;</span> `;
    speakers.set(nick, speaker);
  }
  if (kind === "speech") return speaker + speechHtml(text);
  return ` <span class="nka">* ${escapeHtml(nick)}</span> <span class="ac">${textToHtml(text)}</span>`;
}

function speechHtml(text: string): string {
  // Most lines have no command, addressee or URL.
  if (!text.startsWith("#") && !text.includes(":")) return escapeHtml(text);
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
