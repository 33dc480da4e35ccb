import type { Store, StoreSchema } from "@bot/core";
import type { Place } from "@bot/meeting";
import { describeError } from "bot-internal/errors";
import type { MeetBot } from "./plugin.js";

const REMEMBERED = 10;

export interface Start extends Place {
  readonly chair: string;
  readonly time: number;
}

// By hand, since importing zod would cost more than loading all the rest of the plugin.
const starts: StoreSchema<readonly Start[]> = {
  safeParse: (input) =>
    Array.isArray(input) && input.every(isStart)
      ? { success: true, data: input }
      : { success: false, error: { issues: [{ path: [], message: "expected a list of meetings" }] } },
};

function isStart(value: unknown): value is Start {
  const { network, channel, chair, time } = Object(value);
  return [network, channel, chair].every((text) => typeof text === "string") && !Number.isNaN(+new Date(time));
}

/** The meetings that were started last, newest first. A fault here is logged, and never stands in a meeting's way. */
export class Recent {
  constructor(private readonly plugin: MeetBot) {}

  list(): readonly Start[] {
    return this.#open().value;
  }

  add(place: Place, chair: string): void {
    try {
      const store = this.#open();
      store.set([{ ...place, chair, time: this.plugin.clock.now() }, ...store.value].slice(0, REMEMBERED));
    } catch (error) {
      this.plugin.log.warn(`This meeting will be missing from \`recent\`. ${describeError(error)}`);
    }
  }

  #open(): Store<readonly Start[]> {
    return this.plugin.store("recent", { schema: starts, initial: [] });
  }
}
