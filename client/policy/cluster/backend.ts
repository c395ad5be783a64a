import type { SubjectSource } from "../../commands/policies.js";
import type { RuleId } from "../../commands/rules.js";
import type { SubjectId } from "../../commands/subject-arguments.js";
import type { DeadlineRunner } from "../../connections/deadline-runner.js";
import type { SendOptions } from "../../connections/link.js";
import type { Verdict } from "../../core/verdict.js";
import { FetchedRule } from "../fetched-rule.js";
import type { Attempt, EventCheck } from "../operations.js";
import { ServerPolicy } from "../server.js";
import { Checker } from "./checker.js";
import { fetchCopy, type PolicyCopy } from "./copy.js";
import { subjectKey } from "./subject-key.js";

/** This is the backend for the module on a cluster. It differs from a server's wherever a command must declare a subject's key. */
export class ClusterPolicy extends ServerPolicy {
  readonly #fetched: FetchedRule<PolicyCopy>;
  readonly #checker: Checker;

  /** `refresh` is the milliseconds for which a fetched copy decides events. */
  constructor(runner: DeadlineRunner, id: RuleId, refresh: number) {
    super(runner.link, id);
    this.#fetched = new FetchedRule(runner, (sending) => this.#fetch(sending), refresh, true);
    this.#checker = new Checker(runner, this.#fetched);
  }

  override check(input: string, options: EventCheck, attempt: Attempt): Promise<Verdict> {
    return this.#checker.check(input, options, attempt);
  }

  /** The help desk fetches the policy for each call, so that it sees an edit at once. */
  protected override async sourceFor(subject: string, id: SubjectId, sending?: SendOptions): Promise<SubjectSource> {
    const copy = await this.#fetch(sending);
    return { ...copy.byText, key: await subjectKey(this.link, copy, subject, id, sending) };
  }

  #fetch(sending?: SendOptions): Promise<PolicyCopy> {
    return fetchCopy(this.link, this.id, this.#fetched.last, sending);
  }
}
