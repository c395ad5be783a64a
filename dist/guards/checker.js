// Sending one event to a policy: in one short call if the server takes it, and otherwise with the keys declared.
import { LRUCache } from "lru-cache";
import { execute } from "../commands/define.js";
import { policies } from "../commands/policies.js";
import { messageOf, UnavailableError } from "../core/errors.js";
import { encodeInput } from "../core/json.js";
import { eventKeys, listKeys } from "./event-keys.js";
import { FetchedRule } from "./fetched-rule.js";
import { fetchPolicy, needsDeclaredKeys } from "./help-desk.js";
import { Rounds } from "./rounds.js";
/** The share of the deadline after which a verdict is given without waiting for round 3. */
const ANSWER_BY = 0.9;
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
    /** The attempts that share a signal share a deadline. */
    #answerBy = new WeakMap();
    constructor(guard, policy, 
    /** `refresh` is the milliseconds for which a fetched policy is used. */
    settings) {
        this.guard = guard;
        this.policy = policy;
        this.#isSharded = guard.link.isCluster;
        this.#fetched = new FetchedRule(guard, (sending) => fetchPolicy(guard.link, policy, sending), settings.refresh, true);
    }
    /** One attempt, which records the event at most once. */
    async check(input, options, sending) {
        const started = performance.now();
        try {
            if (!this.#isSharded)
                return await execute(this.guard.link, policies.check, [this.policy, input, options], sending);
        }
        catch (error) {
            if (!needsDeclaredKeys(error))
                throw error;
            this.#isSharded = true;
        }
        const call = sending.abortSignal ?? sending;
        const answerBy = this.#answerBy.get(call) ?? started + ANSWER_BY * this.guard.deadline;
        this.#answerBy.set(call, answerBy);
        // A bad option is refused before anything is reserved.
        policies.check.parseCommand(NOWHERE, this.policy, "", options);
        return this.#inRounds(encodeInput(input, "the input").text, options, { sending, answerBy });
    }
    #inRounds(input, options, attempt) {
        const { link } = this.guard;
        const { event, id } = options;
        const earlier = id === undefined ? undefined : this.#inDoubt.get(id);
        if (earlier?.isFor(input, options)) {
            this.#inDoubt.delete(id);
            return this.#run(earlier, attempt);
        }
        return this.#fetched.use(async (source) => {
            const run = (keys) => this.#run(new Rounds(link, source, input, options, keys), attempt);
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
            return run(await execute(link, listKeys, [source, input, { event, id }], attempt.sending));
        });
    }
    async #run(rounds, attempt) {
        try {
            return await rounds.run(attempt);
        }
        catch (error) {
            const { id, dryRun } = rounds.options;
            if (error instanceof UnavailableError && rounds.isInDoubt && id !== undefined && !dryRun)
                this.#inDoubt.set(id, rounds);
            throw error;
        }
    }
}
