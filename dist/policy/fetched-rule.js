import { within } from "../core/deadline.js";
import { reasonOf, UnavailableError } from "../core/errors.js";
import { Refreshing } from "../core/refreshing.js";
/** The next copy is fetched in this last part of a copy's life, so that steady traffic never waits. */
const OVERLAP = 0.2;
/** A decision waits at most this many milliseconds for a node that has just failed to answer. */
const PATIENCE = 50;
/** Keeps a fresh copy of a stored rule or policy, for decisions that run away from its shard. */
export class FetchedRule {
    runner;
    refresh;
    isSharded;
    #copy;
    constructor(runner, fetch, refresh, isSharded) {
        this.runner = runner;
        this.refresh = refresh;
        this.isSharded = isSharded;
        this.#copy = new Refreshing(() => runner.timed(fetch), refresh * (1 - OVERLAP), refresh * OVERLAP);
    }
    /** Returns the copy that is held, however old it is. */
    get last() {
        return this.#copy.last;
    }
    /** Runs `work` with the copy, and once more with a new one if that was outdated. It must have counted nothing if it fails. */
    async use(work, { watch }) {
        const source = await watch.excusing(this.#get());
        try {
            return await work(source);
        }
        catch (error) {
            if (!this.dropIfOutdated(source, error))
                throw error;
            return work(await watch.excusing(this.#get()));
        }
    }
    /** Returns whether the error may mean that the copy's key has been retired, or that a policy has become confidential. */
    dropIfOutdated(source, error) {
        const reason = reasonOf(error);
        const isOutdated = reason === "cannot-decrypt-rule" || reason === "policy-is-plain";
        if (isOutdated && this.#copy.last === source)
            this.#copy.forget();
        return isOutdated;
    }
    /** Returns a copy no older than `refresh`. If the rule's shard is away it returns the last one, as the others can still decide. */
    async #get() {
        const { deadline } = this.runner;
        const copy = this.#copy;
        if (!this.isSharded)
            return copy.get();
        const isAway = copy.last !== undefined && copy.sinceOutage < this.refresh + deadline;
        try {
            return await (isAway ? within(Math.min(PATIENCE, deadline / 2), copy.get()) : copy.get());
        }
        catch (error) {
            if (error instanceof UnavailableError && copy.last !== undefined)
                return copy.last;
            throw error;
        }
    }
}
