import { type Cancel, foldCase, type MaskEntry, type Network, type Store } from "@bot/core";
import { isBot } from "../membership.js";
import { hasRank } from "./operator.js";
import type { ChannelPlugin } from "./settings.js";

interface TimedBan {
  readonly network: string;
  readonly channel: string;
  readonly mask: string;
  /** In milliseconds since 1970. */
  readonly expires: number;
}

/** The bans that the bot has to lift. One that ends while the bot is away, or has no rank, is lifted once it can be. */
export class TimedBans {
  readonly #store: Store<readonly TimedBan[]>;
  #cancelTimer: Cancel | undefined;

  constructor(private readonly plugin: ChannelPlugin) {
    this.#store = plugin.store("timed-bans", { schema: { safeParse: checkBans }, initial: [] });
    plugin.on("join", ({ network, from }) => isBot(network, from.nick) && this.#liftDue());
    plugin.on("mode", ({ network, channel, from, modes, args }) => {
      // Someone who lifts the ban, or sets it anew, has taken it over.
      if (modes.includes("b") && !isBot(network, from.nick)) this.forget(network, channel, args);
      if (args.some((arg) => isBot(network, arg))) this.#liftDue();
    });
    this.#liftDue();
  }

  /** Bans a mask. Its end, if it has one, is on disk first. */
  ban(network: Network, channel: string, { mask, expires }: MaskEntry): void {
    this.forget(network, channel, [mask]);
    if (expires !== undefined)
      this.#store.set([...this.#store.value, { network: network.name, channel, mask, expires }]);
    network.setMode(channel, "+b", mask);
    this.#liftDue();
  }

  /** Leaves these masks as they are when their time comes. */
  forget(network: Network, channel: string, masks: readonly string[]): void {
    const keys = new Set(masks.map((mask) => keyOf({ network: network.name, channel, mask })));
    this.#keep((ban) => !keys.has(keyOf(ban)));
  }

  #liftDue(): void {
    const now = this.plugin.clock.now();
    const next = this.#store.value.reduce(
      (soonest, { expires }) => (expires > now ? Math.min(soonest, expires) : soonest),
      Number.POSITIVE_INFINITY,
    );
    this.#cancelTimer?.();
    if (Number.isFinite(next)) this.#cancelTimer = this.plugin.after(next - now, () => this.#liftDue());

    const lifted = new Set<TimedBan>();
    for (const ban of this.#store.value) {
      const network = this.plugin.bot.networks.get(ban.network);
      if (ban.expires > now || !network || !hasRank(network, ban.channel)) continue;
      network.setMode(ban.channel, "-b", ban.mask);
      lifted.add(ban);
    }
    this.#keep((ban) => !lifted.has(ban));
  }

  #keep(stays: (ban: TimedBan) => boolean): void {
    const kept = this.#store.value.filter(stays);
    if (kept.length < this.#store.value.length) this.#store.set(kept);
  }
}

function keyOf({ network, channel, mask }: Omit<TimedBan, "expires">): string {
  return foldCase(`${network} ${channel} ${mask}`);
}

// Written out, because nearly every bot loads this plugin, and zod is large in memory.
function checkBans(input: unknown) {
  if (Array.isArray(input) && input.every(isTimedBan)) return { success: true, data: input } as const;
  const message = "expected a list of bans, each with network, channel, mask and expires";
  return { success: false, error: { issues: [{ path: [], message }] } } as const;
}

function isTimedBan(value: unknown): value is TimedBan {
  if (typeof value !== "object" || value === null) return false;
  const hasTexts = ["network", "channel", "mask"].every((name) => typeof Reflect.get(value, name) === "string");
  return hasTexts && Number.isFinite(Reflect.get(value, "expires"));
}
