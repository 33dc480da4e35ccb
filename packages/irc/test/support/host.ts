import type { Clock, NetworkOptions, TransportEvent } from "@bot/core";
import { expect, onTestFinished, vi } from "vitest";
import { ircTransport } from "../../src/index.js";

/** A clock that moves only when told to. */
export class ManualClock implements Clock {
  time = Date.UTC(2030, 0, 1);
  readonly timers = new Set<{ due: number; callback: () => void }>();

  now() {
    return this.time;
  }

  after(ms: number, callback: () => void) {
    const timer = { due: this.time + ms, callback };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  advance(ms: number) {
    const end = this.time + ms;
    for (;;) {
      const [next] = [...this.timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
      if (!next) break;
      this.timers.delete(next);
      this.time = Math.max(this.time, next.due);
      next.callback();
    }
    this.time = end;
  }
}

export const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 20_000, interval: 2 });

/** A started transport on a manual clock, with all that it emits and logs. It is stopped when the test ends. */
export function startBot(port: number, overrides: Partial<NetworkOptions> = {}) {
  const clock = new ManualClock();
  const events: TransportEvent[] = [];
  const logs: string[] = [];
  const errors: unknown[] = [];
  const listeners = new Set<(event: TransportEvent) => void>();
  const options = {
    servers: [{ host: "127.0.0.1", port }],
    nick: "bot",
    alternateNicks: ["%s_"],
    ident: "bot",
    realName: "A test",
    channels: [{ name: "#test" }],
    sasl: { mechanisms: [], required: false },
    throttle: 0,
    pingInterval: 0,
    minReconnectWait: 1000,
    maxReconnectWait: 8000,
    ...overrides,
  };
  const log = (message: string) => void logs.push(message);
  const transport = ircTransport({
    name: "test",
    clock,
    log: { debug: log, info: log, warn: log, error: (_, cause) => void errors.push(cause) },
    options: () => options,
    emit(event) {
      events.push(event);
      for (const listener of listeners) listener(event);
    },
  });
  onTestFinished(async () => {
    const stopped = transport.stop("The test is over");
    clock.advance(5000);
    await stopped;
    expect(errors).toEqual([]);
    expect(clock.timers.size).toBe(0);
  });
  transport.start();

  const ofType = (type: string) => events.filter((event) => event.type === type);
  return {
    transport,
    clock,
    options,
    events,
    logs,
    errors,
    listeners,
    ofType,
    texts: () => events.flatMap((event) => (event.type === "message" ? [event.text] : [])),
    say: (target: string, text: string) => transport.send({ type: "message", target, text }),
    /** Waits for an event with these fields. */
    event: (fields: object) =>
      eventually(() => expect(events, logs.join("\n")).toEqual(expect.arrayContaining([like(fields)]))),
    joined: (channel = "#test") =>
      eventually(() => expect(transport.channel(channel)?.members().length, logs.join("\n")).toBeGreaterThan(0)),
    logged: (pattern: RegExp) => eventually(() => expect(logs.join("\n")).toMatch(pattern)),
  };
}

function like(fields: object): object {
  const isRecord = (value: unknown) => value?.constructor === Object;
  const entries = Object.entries(fields).map(([key, value]) => [key, isRecord(value) ? like(value) : value]);
  return expect.objectContaining(Object.fromEntries(entries));
}
