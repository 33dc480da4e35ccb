import type { TransportFactory } from "@bot/core";
import { expectTypeOf, test } from "vitest";
import * as irc from "../src/index.js";

test("the package is one transport factory", () => {
  expectTypeOf<keyof typeof irc>().toEqualTypeOf<"ircTransport">();
  expectTypeOf(irc.ircTransport).toEqualTypeOf<TransportFactory>();
});
