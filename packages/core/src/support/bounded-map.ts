/** A map that forgets its oldest entry when full, so that strangers cannot fill the memory. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  readonly #limit: number;

  constructor(limit: number) {
    super();
    this.#limit = limit;
  }

  override set(key: Key, value: Value): this {
    this.delete(key);
    if (this.size >= this.#limit) this.#forgetOldest();
    return super.set(key, value);
  }

  // A tenth at a time, because finding the first key means walking past every deleted one.
  #forgetOldest(): void {
    const keep = Math.floor(this.#limit * 0.9);
    for (const key of this.keys()) {
      if (this.size <= keep) return;
      this.delete(key);
    }
  }
}
