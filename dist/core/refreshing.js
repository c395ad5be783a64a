import { UnavailableError } from "./errors.js";
/** Holds one fetched value, which is served stale while it is fetched again. Its age counts from when it was asked for. */
export class Refreshing {
    fetch;
    freshFor;
    staleFor;
    #held;
    #fetching;
    #outageAt = -Infinity;
    constructor(fetch, freshFor, staleFor) {
        this.fetch = fetch;
        this.freshFor = freshFor;
        this.staleFor = staleFor;
    }
    /** Returns the value that is held, however old. */
    get last() {
        return this.#held?.value;
    }
    /** Returns the milliseconds since the latest fetch met an outage, or Infinity if it did not. */
    get sinceOutage() {
        return performance.now() - this.#outageAt;
    }
    async get() {
        const held = this.#held;
        const age = held ? performance.now() - held.at : 0;
        if (held && age < this.freshFor)
            return held.value;
        this.#fetching ??= this.#start();
        return held && age < this.freshFor + this.staleFor ? held.value : this.#fetching;
    }
    /** Forgets the value. A fetch that is under way is forgotten too, as it may bring the old value. */
    forget() {
        this.#held = this.#fetching = undefined;
    }
    #start() {
        const at = performance.now();
        const fetching = this.fetch();
        const settle = (held, outageAt = -Infinity) => {
            if (this.#fetching !== fetching)
                return;
            this.#held = held;
            this.#outageAt = outageAt;
            this.#fetching = undefined;
        };
        // Only an outage is ridden out. Any other failure reaches the next caller.
        fetching.then((value) => settle({ value, at }), (error) => (error instanceof UnavailableError ? settle(this.#held, performance.now()) : settle(undefined)));
        return fetching;
    }
}
