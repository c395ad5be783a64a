import type { SubjectId } from "../commands/subject-arguments.js";
import type { Duration } from "../core/duration.js";
import type { Verdict } from "../core/verdict.js";
import type { Policy, Time } from "../engine/index.js";
import type { DeskChange, EventCheck, SubjectOperations } from "./operations.js";

/**
 * This is the backend for the engine in this process, which stores no text and keeps no log. It is given its `Policy`, so
 * importing it loads no addon.
 */
export class EmbeddedPolicy implements SubjectOperations {
  constructor(
    private readonly policy: Policy,
    private readonly now: () => Time = Date.now,
  ) {}

  async check(input: string, options: EventCheck): Promise<Verdict> {
    return this.policy.check(input, { ...options, time: this.now() });
  }

  async show(subject: string, id: SubjectId): Promise<Record<string, number | boolean>> {
    return this.policy.show(subject, id, { time: this.now() });
  }

  async mark(subject: string, id: SubjectId, mark: string, duration: Duration): Promise<DeskChange> {
    const at = { time: this.now() };
    const found = this.policy.show(subject, id, at)[mark] === true;
    this.policy.mark(subject, id, mark, duration, at);
    return { found };
  }

  async forget(subject: string, id: SubjectId): Promise<DeskChange & { found: boolean }> {
    return { found: this.policy.forget(subject, id, { time: this.now() }) };
  }
}
