import { expectTypeOf, test } from "vitest";
import { type Bookmark, type BookmarkErrorCode, createBookmarks, createLibrary } from "../src/index.js";

test("an outcome narrows on ok", async () => {
  const saved = await createBookmarks({ file: "bookmarks.txt" }).set("x");
  // @ts-expect-error: the value is there only once ok is checked
  saved.value;
  if (saved.ok) expectTypeOf(saved.value.bookmark).toEqualTypeOf<Bookmark>();
  else expectTypeOf(saved.error.code).toEqualTypeOf<BookmarkErrorCode>();
});

test("a medium is one of two words", async () => {
  // @ts-expect-error: pictures have no playlist here
  await createLibrary({}).select("picture", ["holiday"]);
});
