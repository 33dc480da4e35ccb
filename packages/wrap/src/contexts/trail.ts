import type { Problem } from "../spec/errors.js";
import { type Input, REFUSED, type Refused } from "../spec/input.js";

/**
 * The places that a context passes as it reads item after item. If it is refused in the end, it would be so again from
 * any of them. Without that memory, `any(first(many("int"), "anything"))` would read the line anew for each word.
 */
export class Trail {
  private readonly places: string[] = [];
  /** Undefined until the context has been refused once, so that a usual command pays nothing for this. */
  private readonly deadEnds: Map<string, Problem> | undefined;

  /** `reader` is anything that stands for this one context. */
  constructor(
    private readonly reader: object,
    private readonly input: Input,
  ) {
    this.deadEnds = input.deadEnds?.get(reader);
  }

  /** Notes the input's place. False, with the input refused, if that is known to lead to a refusal. */
  goesOn(): boolean {
    if (!this.deadEnds) return true;
    const { start, end, channel } = this.input.mark();
    const place = `${start} ${end} ${this.input.backwards} ${String(channel)}`;
    this.places.push(place);
    const problem = this.deadEnds.get(place);
    if (problem) this.input.refuse(problem);
    return !problem;
  }

  /** Passes on the input's refusal, and remembers the places that led to it. */
  refused(): Refused {
    const deadEnds = this.deadEnds ?? new Map<string, Problem>();
    for (const place of this.places) deadEnds.set(place, this.input.problem);
    this.input.deadEnds ??= new Map();
    this.input.deadEnds.set(this.reader, deadEnds);
    return REFUSED;
  }
}
