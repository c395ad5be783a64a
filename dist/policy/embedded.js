// This is the backend for the engine in this process. It stands in for a server, so it refuses what a server would, in the same words.
import { rules } from "../commands/rules.js";
import { markDurationText, subjectIdText } from "../commands/subject-arguments.js";
import { LimitError, toWeirError, UnavailableError, ValidationError } from "../core/errors.js";
/** A sweep reads every key, so a full policy is swept only once in this many milliseconds. */
const SWEEP_INTERVAL = 10_000;
/** A command that is written to this goes nowhere, but has had its arguments checked. */
const NOWHERE = { push() { }, pushKey() { } };
/** It keeps no log. It is given its `Policy`, which counts as version 1, so importing it loads no engine. */
export class EmbeddedPolicy {
    policy;
    settings;
    /** While this is set, every operation whose arguments could be sent fails as in an outage. */
    isAway = false;
    #version = 1;
    #isLocked = false;
    #sweptAt = Number.NEGATIVE_INFINITY;
    constructor(policy, settings) {
        this.policy = policy;
        this.settings = settings;
    }
    async check(input, options) {
        const at = this.#reach();
        if (!options.dryRun)
            this.#requireRoom(at);
        return this.policy.check(input, { ...options, ...at });
    }
    async show(subject, id) {
        return this.policy.show(subject, subjectIdText(id), this.#reach());
    }
    async mark(subject, id, mark, duration) {
        const whom = subjectIdText(id);
        const length = markDurationText(duration);
        const at = this.#reach();
        const found = this.policy.show(subject, whom, at)[mark] === true;
        this.policy.mark(subject, whom, mark, length, at);
        return { found };
    }
    async forget(subject, id) {
        return { found: this.policy.forget(subject, subjectIdText(id), this.#reach()) };
    }
    /** `confidential` changes nothing, since the policy never leaves the process. */
    async put(source, options) {
        rules.put.parseCommand(NOWHERE, this.settings.name, source, { ...options, dialect: "policy" });
        const expected = Number(options?.ifVersion ?? this.#version);
        this.#reach();
        if (!Number.isInteger(expected) || expected < 0)
            throw new ValidationError("ifVersion must be an integer of at least 0");
        if (this.#isLocked)
            throw toWeirError(`ERR rule is locked: unlock ${JSON.stringify(this.settings.name)} first`);
        if (expected !== this.#version)
            throw toWeirError(`ERR version conflict: the rule is at version ${this.#version}, not ${expected}`);
        this.policy.replace(source);
        this.#version++;
        this.#isLocked = Boolean(options?.locked);
    }
    /** Stands for sending a command: it throws in an outage, and otherwise gives the command's time. */
    #reach() {
        if (this.isAway)
            throw new UnavailableError("an outage is being staged");
        // The engine would take a missing time for the real one.
        return { time: this.settings.now() ?? Number.NaN };
    }
    /** Nothing is evicted to make room, as a flood of new subjects could then lift a lockout. */
    #requireRoom(at) {
        const { maxKeys } = this.settings;
        if (this.policy.size < maxKeys)
            return;
        if (!(Math.abs(Number(at.time) - this.#sweptAt) < SWEEP_INTERVAL)) {
            this.policy.sweep(at);
            this.#sweptAt = Number(at.time);
        }
        if (this.policy.size >= maxKeys)
            throw new LimitError(`the guard is full: it holds maxKeys, which is ${maxKeys}`);
    }
}
