import { type Duration, milliseconds } from "../../core/duration.js";
import { optionCheck } from "../../core/options.js";
import { LinkedPolicy } from "./linked.js";
import type { Bounded, Policy, PolicyKey } from "./policy.js";

/** Keeps one list, in the order of expiry. */
class Ttl<Key extends PolicyKey, Value extends {}> extends LinkedPolicy<Key, Value> {
  readonly #ends = new Float64Array(this.max);

  constructor(
    max: number,
    private readonly lifetime: number,
  ) {
    super(max, 1);
  }

  #dropExpired(): void {
    const now = performance.now();
    for (let first = this.victim(); first < this.max && (this.#ends[first] as number) <= now; first = this.victim())
      this.drop(first);
  }

  protected victim(): number {
    return this.next[this.max] as number;
  }

  protected added(handle: number): void {
    this.#ends[handle] = performance.now() + this.lifetime;
    this.linkAfter(this.previous[this.max] as number, handle);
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
export function ttl<Key extends PolicyKey, Value extends {}>(options: TtlOptions): Policy<Key, Value> {
  checkOptions(options);
  return new Ttl(options.max, milliseconds(options.ttl, "ttl"));
}
