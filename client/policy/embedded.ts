// This is the backend for the engine in this process. It stands in for a server, so it refuses what a server would, in the same words.

import type { Parser } from "../commands/define.js";
import { rules } from "../commands/rules.js";
import { markDurationText, type SubjectId, subjectIdText } from "../commands/subject-arguments.js";
import type { SendOptions } from "../connections/link.js";
import type { Duration } from "../core/duration.js";
import { LimitError, toWeirError, UnavailableError, ValidationError } from "../core/errors.js";
import type { JsonInput } from "../core/json.js";
import type { Verdict } from "../core/verdict.js";
import type { Policy, Time } from "../engine/index.js";
import type { DeskChange, EventCheck, PolicyOperations, PolicyPutOptions, SubjectOperations } from "./operations.js";

/** A sweep reads every key, so a full policy is swept only once in this many milliseconds. */
const SWEEP_INTERVAL = 10_000;
/** A command that is written to this goes nowhere, but has had its arguments checked. */
const NOWHERE = { push() {}, pushKey() {} } as unknown as Parser;

/** These settings take the place of a server's. */
interface EmbeddedSettings {
  /** This is what errors call the policy. */
  name: string;
  now(): Time;
  /** With this many subjects, secrets and IDs, it refuses to record events. */
  maxKeys: number;
}

/** It keeps no log. It is given its `Policy`, which counts as version 1, so importing it loads no engine. */
export class EmbeddedPolicy implements SubjectOperations<SendOptions>, Pick<PolicyOperations, "put"> {
  /** While this is set, every operation whose arguments could be sent fails as in an outage. */
  isAway = false;
  #version = 1;
  #isLocked = false;
  #sweptAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly policy: Policy,
    private readonly settings: EmbeddedSettings,
  ) {}

  async check(input: string, options: EventCheck): Promise<Verdict> {
    const at = this.#reach();
    if (!options.dryRun) this.#requireRoom(at);
    return this.policy.check(input, { ...options, ...at });
  }

  async show(subject: string, id: SubjectId): Promise<Record<string, number | boolean>> {
    return this.policy.show(subject, subjectIdText(id), this.#reach());
  }

  async mark(subject: string, id: SubjectId, mark: string, duration: Duration): Promise<DeskChange> {
    const whom = subjectIdText(id);
    const length = markDurationText(duration) as Duration;
    const at = this.#reach();
    const found = this.policy.show(subject, whom, at)[mark] === true;
    this.policy.mark(subject, whom, mark, length, at);
    return { found };
  }

  async forget(subject: string, id: SubjectId): Promise<DeskChange & { found: boolean }> {
    return { found: this.policy.forget(subject, subjectIdText(id), this.#reach()) };
  }

  /** `confidential` changes nothing, since the policy never leaves the process. */
  async put(source: JsonInput, options?: PolicyPutOptions): Promise<void> {
    rules.put.parseCommand(NOWHERE, this.settings.name, source, { ...options, dialect: "policy" });
    const expected = Number(options?.ifVersion ?? this.#version);
    this.#reach();
    if (!Number.isInteger(expected) || expected < 0)
      throw new ValidationError("ifVersion must be an integer of at least 0");
    if (this.#isLocked) throw toWeirError(`ERR rule is locked: unlock ${JSON.stringify(this.settings.name)} first`);
    if (expected !== this.#version)
      throw toWeirError(`ERR version conflict: the rule is at version ${this.#version}, not ${expected}`);
    this.policy.replace(source);
    this.#version++;
    this.#isLocked = Boolean(options?.locked);
  }

  /** Stands for sending a command: it throws in an outage, and otherwise gives the command's time. */
  #reach(): { time: Time } {
    if (this.isAway) throw new UnavailableError("an outage is being staged");
    // The engine would take a missing time for the real one.
    return { time: this.settings.now() ?? Number.NaN };
  }

  /** Nothing is evicted to make room, as a flood of new subjects could then lift a lockout. */
  #requireRoom(at: { time: Time }): void {
    const { maxKeys } = this.settings;
    if (this.policy.size < maxKeys) return;
    if (!(Math.abs(Number(at.time) - this.#sweptAt) < SWEEP_INTERVAL)) {
      this.policy.sweep(at);
      this.#sweptAt = Number(at.time);
    }
    if (this.policy.size >= maxKeys) throw new LimitError(`the guard is full: it holds maxKeys, which is ${maxKeys}`);
  }
}
