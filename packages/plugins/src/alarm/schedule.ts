import type { Cancel, Network, Plugin, Store } from "@bot/core";
import { z } from "zod";
import { formatInstant } from "./zone.js";

const MINUTE = 60_000;
/** How long an alarm waits for the bot to get into its channel, before it is sent in private. */
const JOIN_WAIT = 10 * MINUTE;

const alarmSchema = z.object({
  id: z.int(),
  owner: z.string(),
  network: z.string(),
  channel: z.string().optional(),
  nick: z.string(),
  host: z.string(),
  due: z.number().min(0).max(Date.UTC(9999, 0)),
  zone: z.string(),
  note: z.string(),
});

export type Alarm = z.infer<typeof alarmSchema>;

/** The alarms that are waiting. It keeps them on disk, and rings each when it is due and can be heard. */
export class Schedule {
  readonly #plugin: Pick<Plugin, "after" | "bot" | "clock">;
  readonly #store: Store<{ nextId: number; alarms: Alarm[] }>;
  readonly #loadedAt: number;
  /** Alarms that have rung. If the disk is full they stay in the store, and must not ring again. */
  readonly #rung = new Set<number>();
  readonly #shutOutSince = new Map<number, number>();
  #lastRound = Number.NEGATIVE_INFINITY;
  #cancelTimer: Cancel | undefined;

  constructor(plugin: Pick<Plugin, "after" | "bot" | "clock" | "store">) {
    this.#plugin = plugin;
    this.#loadedAt = plugin.clock.now();
    this.#store = plugin.store("alarms", {
      schema: z.object({ nextId: z.int(), alarms: z.array(alarmSchema) }),
      initial: { nextId: 1, alarms: [] },
    });
    this.#setTimer();
  }

  /** Soonest first. */
  get alarms(): Alarm[] {
    return this.#store.value.alarms.filter(({ id }) => !this.#rung.has(id)).sort((a, b) => a.due - b.due);
  }

  add(details: Omit<Alarm, "id">): Alarm {
    const alarm = { id: this.#store.value.nextId, ...details };
    this.replace([...this.alarms, alarm], alarm.id + 1);
    return alarm;
  }

  replace(alarms: Alarm[], nextId = this.#store.value.nextId): void {
    this.#store.set({ nextId, alarms });
    this.#rung.clear();
    this.#setTimer();
  }

  ringDue(): void {
    const now = this.#plugin.clock.now();
    this.#lastRound = now;
    for (const alarm of this.alarms) {
      if (alarm.due <= now && this.#ring(alarm, now)) this.#rung.add(alarm.id);
    }
    this.#setTimer();
    if (this.#rung.size > 0) this.replace(this.alarms);
  }

  #ring(alarm: Alarm, now: number): boolean {
    const network = this.#plugin.bot.networks.get(alarm.network);
    if (!network?.connected) {
      this.#shutOutSince.delete(alarm.id);
      return false;
    }
    const target = this.#targetOf(alarm, network, now);
    if (target === undefined) return false;
    const isLate = alarm.due < this.#loadedAt || now - alarm.due >= MINUTE;
    const late = isLate && `(late: it was due at ${formatInstant(alarm.due, alarm.zone)})`;
    network.say(target, ["ALARM!", late, alarm.note].filter(Boolean).join(" "), { to: alarm.nick });
    this.#shutOutSince.delete(alarm.id);
    return true;
  }

  #targetOf({ id, channel, nick }: Alarm, network: Network, now: number): string | undefined {
    if (channel === undefined) return nick;
    if (network.channel(channel)) return channel;
    const since = this.#shutOutSince.get(id) ?? now;
    this.#shutOutSince.set(id, since);
    return now - since >= JOIN_WAIT ? nick : undefined;
  }

  // One timer serves all alarms. It looks again each minute while one is overdue or unsaved, and otherwise each hour,
  // because timers stand still while the machine sleeps.
  #setTimer(): void {
    this.#cancelTimer?.();
    const now = this.#plugin.clock.now();
    const waits = this.#store.value.alarms.map(({ due }) => (due > this.#lastRound ? Math.max(due - now, 0) : MINUTE));
    if (waits.length > 0) this.#cancelTimer = this.#plugin.after(Math.min(...waits, 60 * MINUTE), () => this.ringDue());
  }
}
