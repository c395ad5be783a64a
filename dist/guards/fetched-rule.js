// The copy of a stored rule or policy that is sent with each decision.
import { execute } from "../commands/define.js";
import { rules } from "../commands/rules.js";
import { within } from "../core/deadline.js";
import { messageOf, UnavailableError } from "../core/errors.js";
import { Refreshing } from "../core/refreshing.js";
/** The last part of a copy's life, in which the next is fetched, so that steady traffic never waits. */
const OVERLAP = 0.2;
/** The most milliseconds that a decision waits for a node that has just failed to answer. */
const PATIENCE = 50;
export async function fetchRule(link, id, sending) {
    for (;;) {
        const info = () => execute(link, rules.info, [id], sending);
        // The text must belong with the dialect, and a PUT may come between them.
        const [before, inline, { version, dialect, strict }] = await Promise.all([
            info(),
            execute(link, rules.get, [id], sending),
            info(),
        ]);
        if (before.version === version)
            return { inline, dialect, strict };
    }
}
export class FetchedRule {
    guard;
    refresh;
    isSharded;
    #copy;
    constructor(guard, fetch, refresh, isSharded) {
        this.guard = guard;
        this.refresh = refresh;
        this.isSharded = isSharded;
        this.#copy = new Refreshing(() => guard.timed(fetch), refresh * (1 - OVERLAP), refresh * OVERLAP);
    }
    /** `work` must have counted nothing if it fails. */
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
        const isOutdated = /^(ERR cannot decrypt the rule|NOPERM .*plain inline policy)/.test(messageOf(error));
        if (isOutdated && this.#copy.last === source)
            this.#copy.forget();
        return isOutdated;
    }
    /** No older than `refresh`, unless the rule's shard is away, as the others can still decide. */
    async #get() {
        const { deadline } = this.guard;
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
