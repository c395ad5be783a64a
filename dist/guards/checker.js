// Sending one event to a policy: in one short call if the server takes it, and otherwise with the keys declared.
import { LRUCache } from "lru-cache";
import { execute } from "../commands/define.js";
import { policies } from "../commands/policies.js";
import { messageOf, OverloadError, UnavailableError } from "../core/errors.js";
import { eventKeys, listKeys } from "./event-keys.js";
import { FetchedRule } from "./fetched-rule.js";
import { Gate } from "./gate.js";
import { fetchPolicy, needsDeclaredKeys } from "./help-desk.js";
import { Rounds } from "./rounds.js";
/** Well within the minute for which the module holds a reservation. */
const RESUMABLE = { max: 1000, ttl: 30_000 };
const NOWHERE = { push: () => { }, pushKey: () => { } };
export class Checker {
    guard;
    policy;
    #isSharded;
    #fetched;
    /** Attempts with an `id` whose round 2 got no reply. A retry that began afresh would be counted beside them. */
    #inDoubt = new LRUCache(RESUMABLE);
    #gate = new Gate();
    constructor(guard, policy, 
    /** `refresh` is the milliseconds for which a fetched policy is used. */
    settings) {
        this.guard = guard;
        this.policy = policy;
        this.#isSharded = guard.link.isCluster;
        this.#fetched = new FetchedRule(guard, (sending) => fetchPolicy(guard.link, policy, sending), settings.refresh, true);
    }
    /** One attempt, which records the event at most once. `input` is JSON text. */
    async check(input, options, attempt) {
        try {
            if (!this.#isSharded)
                return await execute(this.guard.link, policies.check, [this.policy, input, options], attempt.sending);
        }
        catch (error) {
            if (!needsDeclaredKeys(error))
                throw error;
            this.#isSharded = true;
        }
        // A bad option is refused before anything is reserved.
        policies.check.parseCommand(NOWHERE, this.policy, "", options);
        const rounds = await this.#decide(input, options, attempt.sending);
        // From here on the event has counted, so no error may lead to another attempt.
        return rounds.finish(attempt.sending, (error, lost) => {
            this.#fetched.dropIfOutdated(rounds.source, error);
            attempt.onLoss(error, lost);
        });
    }
    #decide(input, options, sending) {
        const { event, id } = options;
        const earlier = id === undefined ? undefined : this.#inDoubt.get(id);
        if (earlier?.isFor(input, options)) {
            this.#inDoubt.delete(id);
            return this.#run(earlier, sending);
        }
        return this.#fetched.use(async (source) => {
            const run = (keys) => this.#run(new Rounds(this.guard, this.#gate, source, input, options, keys), sending);
            const keys = eventKeys(source.name, source.layout, input, id);
            try {
                if (keys)
                    return await run(keys);
            }
            catch (error) {
                // Node and the module may know different versions of Unicode.
                if (!messageOf(error).startsWith("ERR wrong keys"))
                    throw error;
            }
            return run(await execute(this.guard.link, listKeys, [source, input, { event, id }], sending));
        }, sending);
    }
    async #run(rounds, sending) {
        try {
            await rounds.decide(sending);
            return rounds;
        }
        catch (error) {
            const { id, dryRun } = rounds.options;
            if (rounds.isInDoubt &&
                id !== undefined &&
                !dryRun &&
                (error instanceof UnavailableError || error instanceof OverloadError))
                this.#inDoubt.set(id, rounds);
            throw error;
        }
    }
}
