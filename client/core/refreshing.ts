import { UnavailableError } from "./errors.js";

/** Holds one fetched value, which is served stale while it is fetched again. Its age counts from when it was asked for. */
export class Refreshing<T> {
  #held: { value: T; at: number } | undefined;
  #fetching: Promise<T> | undefined;
  #outageAt = -Infinity;

  constructor(
    private readonly fetch: () => Promise<T>,
    private readonly freshFor: number,
    private readonly staleFor: number,
  ) {}

  /** Returns the value that is held, however old. */
  get last(): T | undefined {
    return this.#held?.value;
  }

  /** Returns the milliseconds since the latest fetch met an outage, or Infinity if it did not. */
  get sinceOutage(): number {
    return performance.now() - this.#outageAt;
  }

  async get(): Promise<T> {
    const held = this.#held;
    const age = held ? performance.now() - held.at : 0;
    if (held && age < this.freshFor) return held.value;
    this.#fetching ??= this.#start();
    return held && age < this.freshFor + this.staleFor ? held.value : this.#fetching;
  }

  /** Forgets the value. A fetch that is under way is forgotten too, as it may bring the old value. */
  forget(): void {
    this.#held = this.#fetching = undefined;
  }

  #start(): Promise<T> {
    const at = performance.now();
    const fetching = this.fetch();
    const settle = (held: { value: T; at: number } | undefined, outageAt = -Infinity): void => {
      if (this.#fetching !== fetching) return;
      this.#held = held;
      this.#outageAt = outageAt;
      this.#fetching = undefined;
    };
    // Only an outage is ridden out. Any other failure reaches the next caller.
    fetching.then(
      (value) => settle({ value, at }),
      (error) => (error instanceof UnavailableError ? settle(this.#held, performance.now()) : settle(undefined)),
    );
    return fetching;
  }
}
