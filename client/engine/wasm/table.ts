// Byte strings by key, each with an expiry, as host/node/table.cc keeps them for the addon. That file explains the sweep.

/** A sweep goes by the earliest time of this many writes before it, so that a stray time in the future drops nothing. */
const WITNESSES = 1024;
const NEVER = 2 ** 63;

let stamps = 0n;

/** Keys and values have a character for each byte, which takes far less memory than a Buffer each. */
export class ExpiringTable {
  readonly stamp: bigint = ++stamps;
  readonly #entries = new Map<string, { value: string; expiry: number }>();
  #writesLeft = WITNESSES;
  #earliest = NEVER;

  get size(): number {
    return this.#entries.size;
  }

  get(key: string, now: number): string | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.expiry >= now ? entry.value : undefined;
  }

  /** With no value, it deletes the key. */
  put(key: string, value: string | undefined, expiry: number, now: number): void {
    if (value === undefined) this.#entries.delete(key);
    else {
      const entry = this.#entries.getOrInsert(key, { value, expiry });
      entry.value = value;
      entry.expiry = expiry;
    }
    if (expiry !== NEVER) this.#countWrite(now);
  }

  #countWrite(now: number): void {
    if (this.#writesLeft <= WITNESSES) this.#earliest = Math.min(this.#earliest, now);
    if (!--this.#writesLeft) this.sweep(this.#earliest);
  }

  sweep(time: number): void {
    for (const [key, { expiry }] of this.#entries) if (expiry < time) this.#entries.delete(key);
    this.#writesLeft = Math.max(this.#entries.size, WITNESSES);
    this.#earliest = NEVER;
  }
}
