import { LinkedPolicy } from "./linked.js";
import { type Bounded, boundedCheck, type Policy, type PolicyKey } from "./policy.js";

/** Keeps one list, ordered by count of uses and then by age. */
class Lfu<Key extends PolicyKey, Value extends {}> extends LinkedPolicy<Key, Value> {
  readonly #counts = new Float64Array(this.max + 1);
  /** Holds the newest entry for each count. */
  readonly #lasts = new Map<number, number>();

  protected victim(): number {
    return this.next[this.max] as number;
  }

  /** `fallback` is the entry to follow if no other has that count. */
  #place(handle: number, count: number, fallback: number): void {
    this.linkAfter(this.#lasts.get(count) ?? fallback, handle);
    this.#counts[handle] = count;
    this.#lasts.set(count, handle);
  }

  protected added(handle: number): void {
    this.#place(handle, 1, this.max);
  }

  protected used(handle: number): void {
    const count = this.#counts[handle] as number;
    const before = this.previous[handle] as number;
    this.unlink(handle);
    this.#place(handle, count + 1, this.#lasts.get(count) ?? before);
  }

  protected override unlink(handle: number): void {
    const count = this.#counts[handle] as number;
    const before = this.previous[handle] as number;
    if (this.#lasts.get(count) === handle) {
      if (this.#counts[before] === count) this.#lasts.set(count, before);
      else this.#lasts.delete(count);
    }
    super.unlink(handle);
  }
}

const checkOptions = boundedCheck("lfu");

/** Drops the least often used, and among those the least recently. */
export function lfu<Key extends PolicyKey, Value extends {}>(options: Bounded): Policy<Key, Value> {
  checkOptions(options);
  return new Lfu(options.max, 1);
}
