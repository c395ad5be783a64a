import { Interner } from "./interner.js";
import { checkBound, type Policy, type PolicyKey } from "./policy.js";

/** This is a policy whose entries lie in circular lists, in typed arrays that are indexed by interned handle. */
export abstract class LinkedPolicy<Key extends PolicyKey, Value extends {}> implements Policy<Key, Value> {
  protected readonly max: number;
  protected readonly next: Int32Array;
  protected readonly previous: Int32Array;
  readonly #interner = new Interner<Key>();
  readonly #values: (Value | undefined)[] = [];

  /** The head of list n is the extra handle `max + n`. */
  constructor(max: number, lists: number) {
    this.max = checkBound("max", max);
    this.next = Int32Array.from({ length: max + lists }, (_, handle) => handle);
    this.previous = this.next.slice();
  }

  /** Returns the entry to drop, so that there is room for another. */
  protected abstract victim(): number;
  protected abstract added(handle: number, key: Key): void;
  protected abstract used(handle: number): void;

  protected replaced(handle: number): void {
    this.used(handle);
  }

  protected unlink(handle: number): void {
    const before = this.previous[handle] as number;
    const after = this.next[handle] as number;
    this.next[before] = after;
    this.previous[after] = before;
  }

  protected linkAfter(before: number, handle: number): void {
    const after = this.next[before] as number;
    this.previous[handle] = before;
    this.next[handle] = after;
    this.next[before] = this.previous[after] = handle;
  }

  protected drop(handle: number): void {
    this.unlink(handle);
    this.#values[handle] = undefined;
    this.#interner.release(handle);
  }

  protected find(key: Key): number | undefined {
    return this.#interner.handleOf(key);
  }

  get size(): number {
    return this.#interner.size;
  }

  get(key: Key): Value | undefined {
    const handle = this.find(key);
    if (handle === undefined) return undefined;
    this.used(handle);
    return this.#values[handle];
  }

  peek(key: Key): Value | undefined {
    const handle = this.find(key);
    return handle === undefined ? undefined : this.#values[handle];
  }

  has(key: Key): boolean {
    return this.find(key) !== undefined;
  }

  set(key: Key, value: Value): void {
    let handle = this.find(key);
    if (handle === undefined) {
      if (this.size === this.max) this.drop(this.victim());
      handle = this.#interner.intern(key);
      this.added(handle, key);
    } else this.replaced(handle);
    this.#values[handle] = value;
  }

  delete(key: Key): boolean {
    const handle = this.find(key);
    if (handle !== undefined) this.drop(handle);
    return handle !== undefined;
  }

  clear(): void {
    for (let head = this.max; head < this.next.length; head++)
      while (this.next[head] !== head) this.drop(this.next[head] as number);
  }
}
