import { UnavailableError } from "./errors.js";

/** One fetched value, which is served stale while it is fetched again. */
export class Refreshing<T> {
  #held: { value: T; at: number } | undefined;
  #fetching: Promise<T> | undefined;

  constructor(
    private readonly fetch: () => Promise<T>,
    private readonly freshFor: number,
    private readonly staleFor: number,
  ) {}

  async get(): Promise<T> {
    const held = this.#held;
    const age = held ? performance.now() - held.at : 0;
    if (held && age < this.freshFor) return held.value;
    this.#fetching ??= this.#start();
    return held && age < this.freshFor + this.staleFor ? held.value : this.#fetching;
  }

  /** A fetch that is under way is forgotten too, as it may bring the old value. */
  forget(): void {
    this.#held = this.#fetching = undefined;
  }

  #start(): Promise<T> {
    const fetching = this.fetch();
    const settle = (held: { value: T; at: number } | undefined): void => {
      if (this.#fetching !== fetching) return;
      this.#held = held;
      this.#fetching = undefined;
    };
    // Only an outage is ridden out. Any other failure reaches the next caller.
    fetching.then(
      (value) => settle({ value, at: performance.now() }),
      (error) => settle(error instanceof UnavailableError ? this.#held : undefined),
    );
    return fetching;
  }
}
