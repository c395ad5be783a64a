import { type Duration, milliseconds } from "../../core/duration.js";
import { ValidationError } from "../../core/errors.js";
import { optionCheck } from "../../core/options.js";
import { Heap } from "./heap.js";
import { LinkedPolicy } from "./linked.js";
import type { Bounded, Policy, PolicyKey } from "./policy.js";

interface SetOptions {
  /** This entry lasts so long, in place of the policy's own TTL. */
  ttl?: Duration;
}

/** This is a policy whose entries can each have a TTL. Storing or dropping one that does takes logarithmic time. */
export interface TtlPolicy<Key extends PolicyKey, Value extends {}> extends Policy<Key, Value> {
  set(key: Key, value: Value, options?: SetOptions): unknown;
}

const checkSet = optionCheck<SetOptions>("the ttl policy's set", { ttl: true });

/** The first list has the entries with the policy's TTL, in the order of expiry. The second has the rest, which a heap orders. */
class Ttl<Key extends PolicyKey, Value extends {}> extends LinkedPolicy<Key, Value> {
  readonly #ends = new Float64Array(this.max);
  readonly #others = new Heap(this.#ends);
  /** This is the TTL of the entry that is being set. */
  #current = 0;

  constructor(
    max: number,
    private readonly lifetime: number,
  ) {
    super(max, 2);
  }

  #dropExpired(): void {
    const now = performance.now();
    for (let first = this.victim(); first < this.max && (this.#ends[first] as number) <= now; first = this.victim())
      this.drop(first);
  }

  protected victim(): number {
    const usual = this.next[this.max] as number;
    const other = this.#others.first ?? usual;
    return usual < this.max && (this.#ends[usual] as number) <= (this.#ends[other] as number) ? usual : other;
  }

  protected added(handle: number): void {
    this.#ends[handle] = performance.now() + this.#current;
    const isUsual = this.#current === this.lifetime;
    this.linkAfter(this.previous[isUsual ? this.max : this.max + 1] as number, handle);
    if (!isUsual) this.#others.add(handle);
  }

  protected override unlink(handle: number): void {
    super.unlink(handle);
    this.#others.delete(handle);
  }

  protected used(): void {}

  protected override replaced(handle: number): void {
    this.unlink(handle);
    this.added(handle);
  }

  protected override find(key: Key): number | undefined {
    this.#dropExpired();
    return super.find(key);
  }

  override set(key: Key, value: Value, options?: SetOptions): void {
    if (options !== undefined && typeof options !== "object")
      throw new ValidationError('give the TTL of an entry as an option, such as { ttl: "10min" }');
    checkSet(options);
    this.#current = options?.ttl === undefined ? this.lifetime : milliseconds(options.ttl, "ttl");
    super.set(key, value);
  }

  override get size(): number {
    this.#dropExpired();
    return super.size;
  }
}

interface TtlOptions extends Bounded {
  ttl: Duration;
}

const checkOptions = optionCheck<TtlOptions>("ttl", { max: true, ttl: true });

/** Drops an entry `ttl` after it was set or, when full, the one that would go next. */
export function ttl<Key extends PolicyKey, Value extends {}>(options: TtlOptions): TtlPolicy<Key, Value> {
  checkOptions(options);
  return new Ttl(options.max, milliseconds(options.ttl, "ttl"));
}
