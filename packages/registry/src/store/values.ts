import { foldPlace, isEverywhere, placeKey, type Where } from "../where.js";

// Strangers choose the names that are asked about, so what is remembered of them has a bound.
const MOST_ANSWERS = 4096;

/** One value of a setting, in one place. */
export interface Slot {
  readonly where: Where;
  readonly value: unknown;
  /** The value as it is shown. */
  readonly text: string;
  /** What the file holds in place of a secret: `${file:token.txt}`. */
  readonly reference?: string | undefined;
  /** The keys whose values the file has put into this one. If one is private, so is this. */
  readonly borrows?: readonly (readonly string[])[] | undefined;
  /** The environment variable that overrides the setting. */
  readonly variable?: string | undefined;
}

/** The values that the file and `set` gave to one setting. */
export class Table {
  global: Slot | undefined;
  /** By folded network and then folded channel, each "" if it is not named. */
  #overrides: Map<string, Map<string, Slot>> | undefined;
  /** What `override` found, by the names as they were given, since folding them costs more than all the rest. */
  #answers: Map<string | undefined, Map<string | undefined, Slot | null>> | undefined;
  #answerCount = 0;

  at(where: Where): Slot | undefined {
    if (isEverywhere(where)) return this.global;
    return this.#overrides?.get(foldPlace(where.network))?.get(foldPlace(where.channel));
  }

  /** The most specific override that applies. This is the hot path of `get`. */
  override(where: Where): Slot | undefined {
    if (this.#overrides === undefined) return undefined;
    const answer = this.#answers?.get(where.network)?.get(where.channel);
    return (answer === undefined ? this.#remember(where) : answer) ?? undefined;
  }

  #remember({ network, channel }: Where): Slot | null {
    const folded = foldPlace(channel);
    const inNetwork = this.#overrides?.get(foldPlace(network));
    const answer = inNetwork?.get(folded) ?? this.#overrides?.get("")?.get(folded) ?? inNetwork?.get("") ?? null;
    if (!this.#answers || ++this.#answerCount > MOST_ANSWERS) {
      this.#answers = new Map();
      this.#answerCount = 0;
    }
    this.#answers.set(network, (this.#answers.get(network) ?? new Map()).set(channel, answer));
    return answer;
  }

  put(where: Where, slot: Slot | undefined): void {
    if (isEverywhere(where)) {
      this.global = slot;
      return;
    }
    this.#answers = undefined;
    this.#overrides ??= new Map();
    const network = foldPlace(where.network);
    const inNetwork = this.#overrides.get(network) ?? new Map<string, Slot>();
    this.#overrides.set(network, inNetwork);
    if (slot) inNetwork.set(foldPlace(where.channel), slot);
    else inNetwork.delete(foldPlace(where.channel));
  }

  all(): Slot[] {
    const slots = this.global ? [this.global] : [];
    for (const inNetwork of this.#overrides?.values() ?? []) for (const slot of inNetwork.values()) slots.push(slot);
    return slots;
  }
}

/** Every value of one setting, from every source. */
export class Values {
  readonly fallback: Slot | undefined;
  stored = new Table();
  environment: Slot | undefined;
  /** The newest first. */
  temporary: readonly Slot[] = [];

  constructor(fallback: Slot | undefined) {
    this.fallback = fallback;
  }

  /** The same as `chain(where)[0]`, but fast. */
  find(where: Where | undefined): Slot | undefined {
    if (this.temporary.length > 0) return this.chain(where ?? {})[0];
    return (where && this.stored.override(where)) ?? this.environment ?? this.stored.global ?? this.fallback;
  }

  /** All the values that apply in a place, the winner first. */
  chain({ network, channel }: Where): Slot[] {
    const places: Where[] = [];
    if (network && channel) places.push({ network, channel });
    if (channel) places.push({ channel });
    if (network) places.push({ network });
    const temporary = (place: Where) => this.temporary.filter(({ where }) => placeKey(where) === placeKey(place));
    const overrides = places.flatMap((place) => [...temporary(place), this.stored.at(place)]);
    const globals = [...temporary({}), this.environment, this.stored.global, this.fallback];
    return [...overrides, ...globals].filter((slot) => slot !== undefined);
  }

  /** A copy that a load can be compared with, or undone from. The table is shared, so a load must replace it. */
  snapshot(): Values {
    return Object.assign(new Values(this.fallback), this);
  }
}
