import { execute } from "../commands/define.js";
import {
  LOG_SUFFIX,
  type LogLine,
  type LogOptions,
  logLines,
  policies,
  reporting,
  type SubjectSource,
} from "../commands/policies.js";
import { dryPut, type RuleId, type RuleInfo, ruleKey, rules } from "../commands/rules.js";
import type { SubjectId } from "../commands/subject-arguments.js";
import type { Link, SendOptions } from "../connections/link.js";
import type { Duration } from "../core/duration.js";
import { reasonOf } from "../core/errors.js";
import type { JsonInput } from "../core/json.js";
import { hasReplyCode } from "../core/reply-code.js";
import type { Verdict } from "../core/verdict.js";
import type { Attempt, DeskChange, EventCheck, LogExtent, PolicyOperations, PolicyPutOptions } from "./operations.js";

/** Runs `earlier` if the module is of a release that refuses the option WITHREPORT. */
async function reportOr<T>(report: Promise<T>, earlier: () => Promise<T>): Promise<T> {
  try {
    return await report;
  } catch (error) {
    if (reasonOf(error) !== "syntax-error") throw error;
    return earlier();
  }
}

/** This is the backend for the module on one server, where each operation is one command that names the policy. */
export class ServerPolicy implements PolicyOperations {
  constructor(
    protected readonly link: Link,
    protected readonly id: RuleId,
  ) {}

  check(input: string, options: EventCheck, { sending }: Attempt): Promise<Verdict> {
    return execute(this.link, policies.check, [this.id, input, options], sending);
  }

  async show(subject: string, id: SubjectId, sending?: SendOptions): Promise<Record<string, number | boolean>> {
    return execute(this.link, policies.subject, [await this.sourceFor(subject, id, sending), subject, id], sending);
  }

  async mark(
    subject: string,
    id: SubjectId,
    mark: string,
    duration: Duration,
    sending?: SendOptions,
  ): Promise<DeskChange> {
    const source = await this.sourceFor(subject, id, sending);
    return reportOr<DeskChange>(
      execute(this.link, reporting.mark, [source, subject, id, mark, duration], sending),
      () => execute(this.link, policies.mark, [source, subject, id, mark, duration], sending).then(() => ({})),
    );
  }

  async forget(subject: string, id: SubjectId, sending?: SendOptions): Promise<DeskChange & { found: boolean }> {
    const source = await this.sourceFor(subject, id, sending);
    return reportOr<{ found: boolean }>(
      execute(this.link, reporting.forget, [source, subject, id], sending),
      async () => ({ found: await execute(this.link, policies.forget, [source, subject, id], sending) }),
    );
  }

  info(): Promise<RuleInfo> {
    return execute(this.link, rules.info, [this.id]);
  }

  get({ reveal = false }: { reveal?: boolean } = {}): Promise<string> {
    return execute(this.link, reveal ? rules.getConfidential : rules.get, [this.id]);
  }

  async put(source: JsonInput, options?: PolicyPutOptions): Promise<void> {
    await execute(this.link, rules.put, [this.id, source, { ...options, dialect: "policy" }]);
  }

  async review(source: JsonInput, options?: PolicyPutOptions): Promise<string[] | undefined> {
    try {
      return await execute(this.link, dryPut, [this.id, source, { ...options, dialect: "policy" }]);
    } catch (error) {
      if (reasonOf(error) !== "unknown-argument") throw error;
      return undefined;
    }
  }

  log(options?: LogOptions): Promise<LogLine[]> {
    return execute(this.link, logLines, [this.#logKey, options]);
  }

  async logExtent(): Promise<LogExtent> {
    const key = this.#logKey;
    // A user may have the right to REDISRULE.LOG without the rights to these.
    const ask = <T>(command: string, ...args: string[]): Promise<T | undefined> =>
      this.link.send<T>(key, [command, key, ...args], { repeatable: true }).catch((error) => {
        if (!hasReplyCode(error, "NOPERM")) throw error;
        return undefined;
      });
    const [last, length] = await Promise.all([
      ask<[id: Buffer][]>("XREVRANGE", "+", "-", "COUNT", "1"),
      ask<number>("XLEN"),
    ]);
    return { key, newest: last?.[0]?.[0].toString(), length };
  }

  /** Returns how a command on this subject names the policy. */
  protected async sourceFor(_subject: string, _id: SubjectId, _sending?: SendOptions): Promise<SubjectSource> {
    return this.id;
  }

  get #logKey(): string {
    return `${ruleKey(this.link, this.id)}${LOG_SUFFIX}`;
  }
}
