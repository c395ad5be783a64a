// This file runs one event on a cluster, in the rounds that docs/cluster.md describes.
// A reservation is taken back only if round 2 is known not to have run, so that a count is never too low.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import slotOf from "cluster-key-slot";
import { policies } from "../../commands/policies.js";
import { neverLeft, wasTurnedAway } from "../../connections/adapter.js";
import { inBackground } from "../../core/deadline.js";
import { OverloadError, UnavailableError } from "../../core/errors.js";
import { hasReplyCode } from "../../core/reply-code.js";
/** Round 3 is still tried for this many milliseconds once nobody waits for it. */
const SETTLING = 5000;
const LONGEST_PAUSE = 50;
/** Starts an outcome that the log's slot needs too. */
const FOR_LOG = "log:";
/** Groups the keys by their slot's number. The first group is the home. */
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
    const cause = error instanceof UnavailableError ? error : error.cause;
    return cause instanceof UnavailableError && !wasTurnedAway(cause) && !neverLeft(cause);
}
function tooLate() {
    return new UnavailableError("the deadline passed before every shard had answered");
}
/**
 * Waits for `work` until the signal fires. node-redis cannot abort a command that it has written, and a node that hangs
 * never answers it.
 */
function untilAborted(work, signal) {
    return new Promise((resolve, reject) => {
        const abort = () => reject(tooLate());
        signal?.addEventListener("abort", abort);
        work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
    });
}
/** Holds one attempt at an event, from its reservations to its settlement. */
export class Rounds {
    runner;
    gate;
    event;
    #ticket = randomUUID();
    #home;
    #others;
    /** This is the log's key, if that is not in the home. */
    #log;
    #views = [];
    #decided;
    #leave;
    /** Says that round 2 was sent, and got no reply. With an `id`, `decide` may be called again, and goes on from there. */
    isInDoubt = false;
    constructor(runner, gate, event, keys) {
        this.runner = runner;
        this.gate = gate;
        this.event = event;
        const slots = slotsOf(keys);
        const [home = { keys: [], secrets: [] }, ...others] = slots.values();
        this.#home = home;
        this.#others = others;
        if (keys.log === null)
            return;
        if (!slots.size || slots.get(slotOf(keys.log)) === home)
            home.keys.push(keys.log);
        else
            this.#log = keys.log;
    }
    isFor(input, { event, dryRun, withValues }) {
        const own = this.event.options;
        return input === this.event.input && event === own.event && dryRun === own.dryRun && withValues === own.withValues;
    }
    /** Runs rounds 1 and 2. If it succeeds, `finish` must follow. */
    async decide(sending) {
        const { options } = this.event;
        if (!this.#others.length && !this.#log) {
            this.#decided = await this.#resolve({}, sending);
            return;
        }
        if (!options.dryRun && !this.isInDoubt)
            this.#leave = await sending.watch.excusing(this.gate.enter(this.#others.flatMap(({ keys }) => keys)));
        if (sending.abortSignal.aborted) {
            this.#leaveGate(false);
            throw tooLate();
        }
        // To give up between two rounds while Redis is answering would leave the event counted.
        sending.watch.persevere();
        // A node that hangs never answers round 2, and must not keep this event's places.
        const leaveInOutage = () => this.#leaveGate(true);
        sending.abortSignal.addEventListener("abort", leaveInOutage);
        try {
            this.#decided = await this.#reserveAndResolve(sending);
        }
        catch (error) {
            if (error instanceof UnavailableError)
                leaveInOutage();
            // A reservation that cannot be taken back leaves the event counted. That does not change the error.
            if (!this.isInDoubt && !options.dryRun)
                await sending.watch.excusing(Promise.allSettled(this.#takeBack()));
            this.#leaveGate(false);
            throw error;
        }
        finally {
            sending.abortSignal.removeEventListener("abort", leaveInOutage);
        }
    }
    /**
     * Runs round 3, and gives the verdict. It throws if a shard refuses to record the verdict for a subject, as lockouts would
     * then never be set. Any other failure is only reported.
     */
    async finish({ watch }, onLoss) {
        const { outcome, ...verdict } = this.#decided;
        watch.end();
        if (outcome === undefined || this.event.options.dryRun)
            return verdict;
        const log = outcome.startsWith(FOR_LOG) ? this.#log : undefined;
        const logged = log && this.#settle([log], outcome).catch((error) => onLoss(error, "log"));
        const results = await Promise.allSettled(this.#others.map(({ keys }) => this.#settle(keys, outcome)));
        const errors = results.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));
        this.#leaveGate(errors.some((error) => error instanceof UnavailableError));
        await logged;
        const refusal = errors.find((error) => !(error instanceof UnavailableError || error instanceof OverloadError));
        if (refusal)
            throw refusal;
        if (errors.length)
            onLoss(errors[0], "subject");
        return verdict;
    }
    #leaveGate(metOutage) {
        this.#leave?.(metOutage);
        this.#leave = undefined;
    }
    async #reserveAndResolve(sending) {
        if (!this.isInDoubt)
            this.#views = this.#others.map((slot) => this.#reserve(slot, sending));
        const views = await untilAborted(Promise.all(this.#views), sending.abortSignal);
        if (sending.abortSignal.aborted)
            throw tooLate();
        try {
            return await this.#resolve({ ticket: this.#ticket, views }, sending);
        }
        catch (error) {
            this.isInDoubt ||= mayHaveRun(error);
            throw error;
        }
    }
    /** Takes the reservations back. Each call waits for its own reservation, which it must not overtake. */
    #takeBack() {
        return this.#views.map((view, i) => this.#settle(this.#others[i].keys, undefined, view.then(() => true, mayHaveRun)));
    }
    /** Settles one slot, and waits while Redis is answering. After that, the call goes on for a while with nobody waiting for it. */
    async #settle(keys, outcome, isNeeded) {
        const late = new AbortController();
        const settle = async ({ watch }) => {
            watch.persevere();
            if (isNeeded && !(await watch.following(isNeeded)))
                return;
            await this.#sendSettle(keys, outcome, { abortSignal: late.signal, watch });
        };
        let settling = Promise.resolve();
        try {
            await this.runner.timed((sending) => {
                settling = settle(sending);
                return settling;
            }, 0);
        }
        catch (error) {
            inBackground(SETTLING, settling).catch(() => late.abort());
            throw error;
        }
    }
    #reserve(slot, sending) {
        const { source, input, options } = this.event;
        const { event, dryRun } = options;
        const own = { event, dryRun, ...slot };
        return this.#send(slot, policies.reserve, (text) => [source, input, this.#ticket, { ...own, ...text }], sending);
    }
    #resolve(reserved, sending) {
        const { source, input, options } = this.event;
        const own = { ...options, ...reserved, ...this.#home };
        return this.#send(this.#home, policies.resolve, (text) => [source, input, { ...own, ...text }], sending);
    }
    /** Sends round 3 to one slot. A shard that does not know digests is given the text. That serves unless the outcome is sealed. */
    async #sendSettle(keys, outcome, sending) {
        const { copy, source, input, options } = this.event;
        const own = { event: options.event, outcome, keys };
        const sendBy = (form) => this.#send(own, policies.settle, (text) => [form, input, this.#ticket, { ...own, ...text }], sending);
        try {
            await sendBy(source);
        }
        catch (error) {
            if (!copy.fallsBack(source, error))
                throw error;
            await sendBy(copy.byText);
        }
    }
    /** Sends a call until it has run. While a slot moves, a call with several keys is turned away unless all of them exist on one side. */
    async #send({ keys: [key] }, command, argsWith, sending) {
        for (let pause = 2;; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
            try {
                return await this.event.copy.send(key, command, argsWith, sending);
            }
            catch (error) {
                if (!hasReplyCode(error, "TRYAGAIN"))
                    throw error;
                await sleep(pause);
                if (sending.abortSignal?.aborted)
                    throw error;
            }
        }
    }
}
