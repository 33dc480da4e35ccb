import { type Bookmark, formatTime, type Restored, type Resumed, type Saved, type StoreContents } from "@bot/bookmarks";
import { counted, describePlaying } from "../jukebox.js";

const PROBLEMS_LISTED = 3;

const place = ({ position, time, file }: Bookmark) => `item ${position + 1} at ${formatTime(time)}, "${file}"`;
const names = (bookmarks: readonly Bookmark[]) => bookmarks.map(({ name }) => `"${name}"`).join(", ");
const sentences = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(" ");

export function describeShown({ bookmarks, problems }: StoreContents, part: string | undefined): string {
  const skipped = problems
    .slice(0, PROBLEMS_LISTED)
    .map(({ line, message }) => `Line ${line} of the bookmark file is skipped: ${message}`);
  const unlisted = problems.length - skipped.length;
  return sentences(listing(bookmarks, part), ...skipped, unlisted > 0 && `${counted(unlisted, "more line")} too.`);
}

function listing(bookmarks: readonly Bookmark[], part: string | undefined): string {
  if (bookmarks.length === 0) return part === undefined ? "There are no bookmarks." : `No bookmark matches "${part}".`;
  if (part === undefined) return `${counted(bookmarks.length, "bookmark")}: ${names(bookmarks)}.`;
  return `${bookmarks.map((bookmark) => `"${bookmark.name}": ${place(bookmark)}`).join("; ")}.`;
}

export function describeSaved({ bookmark, replaced }: Saved): string {
  return sentences(`Saved "${bookmark.name}": ${place(bookmark)}.`, replaced && `It was ${place(replaced)}.`);
}

export function describeResumed({ bookmark, playing, foundBy }: Resumed): string {
  const caveat = {
    file: undefined,
    namesake: `I cannot be sure which file "${bookmark.file}" is, so I took the nearest of that name.`,
    position: `"${bookmark.file}" is gone, so I went by its item number.`,
    order: `"${bookmark.file}" is gone, so I started the one after it.`,
  }[foundBy];
  return sentences(`Resumed "${bookmark.name}": ${describePlaying(playing)}.`, caveat);
}

export function describeRemoved(bookmarks: readonly Bookmark[]): string {
  return `Removed ${counted(bookmarks.length, "bookmark")}: ${names(bookmarks)}. \`bookmark undo\` takes that back.`;
}

export function describeRestored({ restored, skipped }: Restored): string {
  return sentences(
    restored.length > 0 && `Brought back ${names(restored)}.`,
    skipped.length > 0 && `Kept the newer ${names(skipped)}.`,
  );
}
