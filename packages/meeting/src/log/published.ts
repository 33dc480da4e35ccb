import { readStart } from "bot-internal/read-start";

const TITLE = /<title>(#[^\s<]{1,200}?)(?:: | Meeting<)/;
const ENTITIES = new Map([
  ["&amp;", "&"],
  ["&quot;", '"'],
  ["&#39;", "'"],
]);

/** MeetBot's logs do not name their channel, and many are named after a team. The title of the minutes beside them does. */
export function publishedChannel(logPath: string): string | undefined {
  if (!logPath.endsWith(".log.txt")) return undefined;
  const channel = TITLE.exec(readStart(logPath.replace(/log\.txt$/, "html"), 8192))?.[1];
  return channel?.replace(/&#?\w+;/g, (entity) => ENTITIES.get(entity) ?? entity);
}
