import { LinkedPolicy } from "./linked.js";
import { type Bounded, boundedCheck, hashOf, type Policy, type PolicyKey } from "./policy.js";

const MULTIPLIERS = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f];
const MAX_COUNT = 15;

/** This is a count-min sketch whose counts are halved now and then, so that old popularity fades. */
class Sketch {
  readonly #counts: Uint8Array;
  readonly #shift: number;
  #sinceHalving = 0;

  constructor(private readonly capacity: number) {
    this.#shift = Math.clz32(16 * capacity);
    this.#counts = new Uint8Array(2 ** (32 - this.#shift));
  }

  estimate(hash: number): number {
    let least = MAX_COUNT;
    for (const multiplier of MULTIPLIERS)
      least = Math.min(least, this.#counts[Math.imul(hash, multiplier) >>> this.#shift] as number);
    return least;
  }

  add(hash: number): void {
    const counts = this.#counts;
    for (const multiplier of MULTIPLIERS) {
      const at = Math.imul(hash, multiplier) >>> this.#shift;
      counts[at] = Math.min((counts[at] as number) + 1, MAX_COUNT);
    }
    if (++this.#sinceHalving < 10 * this.capacity) return;
    for (let at = 0; at < counts.length; at++) counts[at] = (counts[at] as number) >> 1;
    this.#sinceHalving = 0;
  }
}

const WINDOW = 0;
const PROBATION = 1;
const PROTECTED = 2;

/** A new entry waits in a small window. It then stays only if it has been wanted more than the one it would push out. */
class TinyLfu<Key extends PolicyKey, Value extends {}> extends LinkedPolicy<Key, Value> {
  readonly #sketch = new Sketch(this.max);
  readonly #hashes = new Uint32Array(this.max);
  readonly #lists = new Uint8Array(this.max);
  readonly #lengths = [0, 0, 0];
  readonly #windowSize = Math.ceil(this.max / 100);
  readonly #protectedSize = Math.floor(0.8 * (this.max - this.#windowSize));

  #oldest(list: number): number {
    return this.next[this.max + list] as number;
  }

  #append(list: number, handle: number): void {
    this.linkAfter(this.previous[this.max + list] as number, handle);
    this.#lists[handle] = list;
    const length = ++(this.#lengths[list] as number);
    if (list === PROBATION || length <= (list === WINDOW ? this.#windowSize : this.#protectedSize)) return;
    const overflow = this.#oldest(list);
    this.unlink(overflow);
    this.#append(PROBATION, overflow);
  }

  protected override unlink(handle: number): void {
    (this.#lengths[this.#lists[handle] as number] as number)--;
    super.unlink(handle);
  }

  protected victim(): number {
    const [candidate, resident] = [this.#oldest(WINDOW), this.#oldest(PROBATION)];
    if (candidate >= this.max || resident >= this.max) return Math.min(candidate, resident);
    const wanted = (handle: number): number => this.#sketch.estimate(this.#hashes[handle] as number);
    return wanted(candidate) > wanted(resident) ? resident : candidate;
  }

  protected added(handle: number, key: Key): void {
    this.#hashes[handle] = hashOf(`${key}`);
    this.#sketch.add(this.#hashes[handle]);
    this.#append(WINDOW, handle);
  }

  protected used(handle: number): void {
    this.#sketch.add(this.#hashes[handle] as number);
    this.unlink(handle);
    this.#append(this.#lists[handle] === WINDOW ? WINDOW : PROTECTED, handle);
  }
}

const checkOptions = boundedCheck("tinyLfu");

/** Keeps what is wanted often, so that a scan does not flush it. */
export function tinyLfu<Key extends PolicyKey, Value extends {}>(options: Bounded): Policy<Key, Value> {
  checkOptions(options);
  return new TinyLfu(options.max, 3);
}
