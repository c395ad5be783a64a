import { UnavailableError } from "./errors.js";
/** One fetched value, which is served stale while it is fetched again. */
export class Refreshing {
    fetch;
    freshFor;
    staleFor;
    #held;
    #fetching;
    constructor(fetch, freshFor, staleFor) {
        this.fetch = fetch;
        this.freshFor = freshFor;
        this.staleFor = staleFor;
    }
    async get() {
        const held = this.#held;
        const age = held ? performance.now() - held.at : 0;
        if (held && age < this.freshFor)
            return held.value;
        this.#fetching ??= this.#start();
        return held && age < this.freshFor + this.staleFor ? held.value : this.#fetching;
    }
    /** A fetch that is under way is forgotten too, as it may bring the old value. */
    forget() {
        this.#held = this.#fetching = undefined;
    }
    #start() {
        const fetching = this.fetch();
        const settle = (held) => {
            if (this.#fetching !== fetching)
                return;
            this.#held = held;
            this.#fetching = undefined;
        };
        // Only an outage is ridden out. Any other failure reaches the next caller.
        fetching.then((value) => settle({ value, at: performance.now() }), (error) => settle(error instanceof UnavailableError ? this.#held : undefined));
        return fetching;
    }
}
