// This file takes an event to its rounds: it finds the keys and the form of the policy, and starts again if either was wrong.
import { LRUCache } from "lru-cache";
import { policies } from "../../commands/policies.js";
import { OverloadError, reasonOf, UnavailableError } from "../../core/errors.js";
import { eventKeys, listKeys } from "./event-keys.js";
import { Gate } from "./gate.js";
import { Rounds } from "./rounds.js";
/** An attempt can be resumed for well under the minute for which the module holds a reservation. */
const RESUMABLE = { max: 1000, ttl: 30_000 };
const NOWHERE = { push: () => { }, pushKey: () => { } };
/** Sends the events of one policy to a cluster. */
export class Checker {
    runner;
    fetched;
    /** Holds the attempts with an `id` whose round 2 got no reply. A retry that began afresh would be counted beside them. */
    #inDoubt = new LRUCache(RESUMABLE);
    #gate = new Gate();
    constructor(runner, fetched) {
        this.runner = runner;
        this.fetched = fetched;
    }
    /** Makes one attempt, which records the event at most once. `input` is JSON text. */
    async check(input, options, { sending, onLoss }) {
        // A bad option is refused before anything is reserved.
        policies.check.parseCommand(NOWHERE, "", "", options);
        const resumed = options.id === undefined ? undefined : await this.#resume(options.id, input, options, sending);
        const rounds = resumed ?? (await this.fetched.use((copy) => this.#start(copy, input, options, sending), sending));
        // From here on the event has counted, so no error may lead to another attempt.
        return rounds.finish(sending, (error, lost) => {
            this.fetched.dropIfOutdated(rounds.event.copy, error);
            onLoss(error, lost);
        });
    }
    /** Goes on with an earlier attempt at the same event. It returns undefined if there is none that can go on. */
    async #resume(id, input, options, sending) {
        const earlier = this.#inDoubt.get(id);
        if (!earlier?.isFor(input, options))
            return undefined;
        this.#inDoubt.delete(id);
        try {
            return await this.#run(earlier, sending);
        }
        catch (error) {
            if (!earlier.event.copy.fallsBack(earlier.event.source, error))
                throw error;
            return undefined;
        }
    }
    async #start(copy, input, options, sending) {
        const startBy = (source) => this.#decide({ copy, source, input, options }, sending);
        const { source } = copy;
        try {
            return await startBy(source);
        }
        catch (error) {
            if (!copy.fallsBack(source, error))
                throw error;
            return startBy(copy.byText);
        }
    }
    async #decide(event, sending) {
        const run = (keys) => this.#run(new Rounds(this.runner, this.#gate, event, keys), sending);
        const { copy, source, input, options } = event;
        const keys = eventKeys(source.name, copy.layout, input, options.id);
        try {
            if (keys)
                return await run(keys);
        }
        catch (error) {
            // Node and the module may know different versions of Unicode.
            if (reasonOf(error) !== "wrong-keys")
                throw error;
        }
        const naming = { event: options.event, id: options.id };
        return run(await copy.send(undefined, listKeys, (text) => [source, input, { ...naming, ...text }], sending));
    }
    async #run(rounds, sending) {
        try {
            await rounds.decide(sending);
            return rounds;
        }
        catch (error) {
            const { id, dryRun } = rounds.event.options;
            if (rounds.isInDoubt &&
                id !== undefined &&
                !dryRun &&
                (error instanceof UnavailableError || error instanceof OverloadError))
                this.#inDoubt.set(id, rounds);
            throw error;
        }
    }
}
