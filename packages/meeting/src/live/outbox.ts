import type { Effect, Place } from "./types.js";

type WithoutPlace<Each> = Each extends unknown ? Omit<Each, "place"> : never;

/** Collects a meeting's effects, and holds back what `#lurk` forbids. */
export class Outbox {
  readonly place: Place;
  readonly #lurking: () => boolean;
  readonly #effects: Effect[] = [];

  constructor(place: Place, lurking: () => boolean) {
    this.place = place;
    this.#lurking = lurking;
  }

  add(effect: WithoutPlace<Effect>): void {
    const heard = effect.type === "say" || effect.type === "notice" || effect.type === "topic";
    if (!heard || !this.#lurking()) this.#effects.push({ ...effect, place: this.place });
  }

  say(text: string): void {
    for (const line of text.split(/[\r\n]+/)) if (line.trim() !== "") this.add({ type: "say", text: line });
  }

  /** Replaces the text of the notice that was just added, for a caller that knows more than the fold. */
  rewordNotice(text: string): void {
    const last = this.#effects.at(-1);
    if (last?.type === "notice") this.#effects.splice(-1, 1, { ...last, text });
  }

  /** Tells the channel, and the administrator, who also gets the system's own words with the path in them. */
  fault(text: string, cause?: unknown): void {
    this.add({ type: "problem", text: cause instanceof Error ? `${text} (${cause.message})` : text });
    this.say(text);
  }

  later<Value>(work: Promise<Value>, report: (value: Value, outbox: Outbox) => void): void {
    const outbox = new Outbox(this.place, this.#lurking);
    const effects = work.then((value) => {
      report(value, outbox);
      return outbox.take();
    });
    this.add({ type: "later", effects });
  }

  take(): Effect[] {
    return this.#effects.splice(0);
  }
}
