// One event on a cluster, in the rounds that docs/cluster.md describes.
// A reservation is taken back only if round 2 is known not to have run, so that a count is never too low.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import slotOf from "cluster-key-slot";
import { execute } from "../commands/define.js";
import { policies } from "../commands/policies.js";
import { wasTurnedAway } from "../connections/adapter.js";
import { within } from "../core/deadline.js";
import { messageOf, UnavailableError } from "../core/errors.js";
/** The milliseconds for which round 3 is tried, whether or not anyone still waits for it. */
const SETTLING = 5000;
const LONGEST_PAUSE = 50;
/** Starts an outcome that the log's slot needs too. */
const FOR_LOG = "log:";
/** By number. The first is the home. */
function slotsOf({ id, subjects }) {
    const slots = new Map();
    for (const each of id === null ? subjects : [{ key: id, secrets: [] }, ...subjects]) {
        if (!each)
            continue;
        const number = slotOf(each.key);
        const { keys = [], secrets = [] } = slots.get(number) ?? {};
        slots.set(number, { keys: [...keys, each.key], secrets: [...secrets, ...each.secrets] });
    }
    return slots;
}
function mayHaveRun(error) {
    return error instanceof UnavailableError && !wasTurnedAway(error);
}
function tooLate() {
    return new UnavailableError("the deadline passed before every shard had answered");
}
/** node-redis cannot abort a command that it has written, and a node that hangs never answers it. */
function untilAborted(work, signal) {
    return new Promise((resolve, reject) => {
        const abort = () => reject(tooLate());
        signal?.addEventListener("abort", abort);
        work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
    });
}
export class Rounds {
    link;
    source;
    input;
    options;
    #ticket = randomUUID();
    #home;
    #others;
    /** The log, if it is not in the home, and the slot of round 1 that it is in, if any. */
    #log;
    #views = [];
    /** Round 2 was sent, and got no reply. With an `id`, `run` may be called again, and goes on from there. */
    isInDoubt = false;
    constructor(link, source, input, options, keys) {
        this.link = link;
        this.source = source;
        this.input = input;
        this.options = options;
        const slots = slotsOf(keys);
        const [home = { keys: [], secrets: [] }, ...others] = slots.values();
        this.#home = home;
        this.#others = others;
        if (keys.log === null)
            return;
        const slot = slots.size ? slots.get(slotOf(keys.log)) : home;
        if (slot === home)
            home.keys.push(keys.log);
        else
            this.#log = { key: keys.log, slot };
    }
    isFor(input, { event, dryRun, withValues }) {
        const own = this.options;
        return input === this.input && event === own.event && dryRun === own.dryRun && withValues === own.withValues;
    }
    async run({ sending, answerBy }) {
        if (!this.#others.length && !this.#log)
            return this.#send(policies.resolve, [this.source, this.input, { ...this.options, ...this.#home }], sending);
        // A failure in round 3 leaves the event reserved, and so counted. It changes neither the verdict nor the error.
        const finish = async (calls) => {
            if (this.options.dryRun)
                return;
            await within(Math.max(0, answerBy - performance.now()), Promise.allSettled(calls())).catch(() => { });
        };
        const { outcome, ...verdict } = await this.#decide(sending).catch(async (error) => {
            if (!this.isInDoubt)
                await finish(() => this.#takeBack());
            throw error;
        });
        await finish(() => this.#record(outcome));
        return verdict;
    }
    async #decide(sending) {
        const { source, input, options } = this;
        const { event, dryRun } = options;
        const ticket = this.#ticket;
        if (!this.isInDoubt)
            this.#views = this.#others.map((slot) => this.#send(policies.reserve, [source, input, ticket, { event, dryRun, ...slot }], sending));
        const views = await untilAborted(Promise.all(this.#views), sending.abortSignal);
        if (sending.abortSignal?.aborted)
            throw tooLate();
        try {
            return await this.#send(policies.resolve, [source, input, { ...options, ticket, views, ...this.#home }], sending);
        }
        catch (error) {
            this.isInDoubt ||= mayHaveRun(error);
            throw error;
        }
    }
    #record(outcome) {
        const log = outcome.startsWith(FOR_LOG) ? this.#log : undefined;
        const lists = this.#others.map((slot) => (slot === log?.slot ? [...slot.keys, log.key] : slot.keys));
        if (log && !log.slot)
            lists.push([log.key]);
        return lists.map((keys) => this.#settle(keys, outcome));
    }
    /** Each waits for its own reservation, which it must not overtake. */
    #takeBack() {
        return this.#views.map((view, i) => {
            const settle = () => this.#settle(this.#others[i].keys);
            return view.then(settle, (error) => mayHaveRun(error) && settle());
        });
    }
    #settle(keys, outcome) {
        const options = { event: this.options.event, outcome, keys };
        const late = new AbortController();
        const sending = { abortSignal: late.signal };
        const reply = this.#send(policies.settle, [this.source, this.input, this.#ticket, options], sending);
        return within(SETTLING, reply, () => late.abort());
    }
    /** While a slot moves, a call with several keys is turned away unless all of them exist on one side. */
    async #send(command, args, sending) {
        for (let pause = 2;; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
            try {
                return await execute(this.link, command, args, sending);
            }
            catch (error) {
                if (!messageOf(error).startsWith("TRYAGAIN "))
                    throw error;
                await sleep(pause);
                if (sending.abortSignal?.aborted)
                    throw error;
            }
        }
    }
}
