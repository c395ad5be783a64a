// Looking at and changing one subject of a policy, on one server or a cluster.

import { execute, type Sender } from "../commands/define.js";
import {
  type DeskReport,
  type InlinePolicy,
  type PolicyLayout,
  policies,
  reporting,
  type SubjectId,
  type SubjectLayout,
  type SubjectSource,
  subjectIdText,
} from "../commands/policies.js";
import { type RuleId, rules } from "../commands/rules.js";
import type { SendOptions } from "../connections/link.js";
import type { Duration } from "../core/duration.js";
import { messageOf, RuleError, ValidationError } from "../core/errors.js";
import { labelOf, readExact } from "../core/exact-json.js";

/** The key of a stored policy, with which its subjects' keys start. */
export function policyKey(link: Pick<Sender, "fullName">, id: RuleId): string {
  const name = link.fullName(`${id}`);
  return /^(0|-?[1-9]\d*)$/.test(name) ? `REDISRULE:{${name}}` : name;
}

export interface FetchedPolicy extends InlinePolicy {
  layout: PolicyLayout;
}

export async function fetchPolicy(link: Sender, id: RuleId, sending?: SendOptions): Promise<FetchedPolicy> {
  const name = policyKey(link, id);
  const policy = await execute(link, rules.get, [id], sending);
  // Any node can give the layout, but only this one is known to be there.
  const itsNode: Sender = {
    isCluster: link.isCluster,
    fullName: (key) => key,
    send: (_route, args, options) => link.send(name, args, options),
  };
  const layout = await execute(itsNode, policies.layout, [policy], sending).catch((error) => {
    if (!/^(ERR )?invalid policy/.test(messageOf(error))) throw error;
    throw new RuleError("WEIR_RULE_INVALID", "the rule is not a policy; put one with DIALECT policy");
  });
  return { name, policy, layout };
}

/** Whether the server wants the forms with declared keys. A sharded database behind a proxy says so only in this way. */
export function needsDeclaredKeys(error: unknown): boolean {
  return messageOf(error).startsWith("ERR a cluster cannot route");
}

/** As the module splits an id. It compares the key with its own, so a difference is an error and never another subject. */
function partsOf(id: string, count: number): string[] {
  if (count === 1) return [id];
  let parts = id.split("|");
  try {
    if (id.startsWith("[")) parts = (readExact(id) as unknown[]).map(labelOf);
  } catch {
    // Its first field only starts with a bracket.
  }
  if (parts.length === count) return parts;
  throw new ValidationError(
    `the subject's id has ${count} parts with | between them; if one has a | of its own, give them as a JSON array`,
  );
}

/** A policy with only this subject, and an event for it. From those, the module itself normalises the id into the key. */
function standIn({ name, by, v4, v6 }: SubjectLayout, id: string): { policy: object; input: string } {
  const parts = partsOf(id, by.length);
  const members = by.map(({ field, type }, index) => {
    const part = parts[index] as string;
    const isNumber = type === "int" && /^\s*-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?\s*$/i.test(part);
    return `"${field}":${isNumber ? part : JSON.stringify(type === "ip" ? part.replace(/\/\d+$/, "") : part)}`;
  });
  const prefix = by.some(({ type }) => type === "ip") ? { prefix: { v4, v6 } } : {};
  const policy = {
    policy: 1,
    input: Object.fromEntries(by.map(({ field, type }) => [field, type])),
    subjects: { [name]: { by: by.map(({ field }) => field), ...prefix } },
    default: "allow",
  };
  return { policy, input: `{${members}}` };
}

export class HelpDesk {
  constructor(
    private readonly link: Sender,
    private readonly policy: RuleId,
  ) {}

  /** Its counts, sums, distinct counts and marks. */
  show(subject: string, id: SubjectId, sending?: SendOptions): Promise<Record<string, number | boolean>> {
    return this.#visit(subject, id, sending, (source) =>
      execute(this.link, policies.subject, [source, subject, id], sending),
    );
  }

  /** A duration of 0 lifts the mark. */
  async mark(subject: string, id: SubjectId, mark: string, duration: Duration, sending?: SendOptions): Promise<void> {
    await this.#visit(subject, id, sending, (source) =>
      execute(this.link, policies.mark, [source, subject, id, mark, duration], sending),
    );
  }

  /** Resolves to whether anything was known. */
  forget(subject: string, id: SubjectId, sending?: SendOptions): Promise<boolean> {
    return this.#visit(subject, id, sending, (source) =>
      execute(this.link, policies.forget, [source, subject, id], sending),
    );
  }

  /** As `mark`, with a report. */
  markReporting(subject: string, id: SubjectId, mark: string, duration: Duration): Promise<DeskReport> {
    return this.#visit(subject, id, undefined, (source) =>
      execute(this.link, reporting.mark, [source, subject, id, mark, duration]),
    );
  }

  /** As `forget`, with a report. */
  forgetReporting(subject: string, id: SubjectId): Promise<DeskReport> {
    return this.#visit(subject, id, undefined, (source) => execute(this.link, reporting.forget, [source, subject, id]));
  }

  async #visit<T>(
    subject: string,
    id: SubjectId,
    sending: SendOptions | undefined,
    run: (source: SubjectSource) => Promise<T>,
  ): Promise<T> {
    try {
      if (!this.link.isCluster) return await run(this.policy);
    } catch (error) {
      if (!needsDeclaredKeys(error)) throw error;
    }
    return run(await this.#locate(subject, id, sending));
  }

  async #locate(subject: string, id: SubjectId, sending?: SendOptions): Promise<InlinePolicy & { key: string }> {
    const { link } = this;
    const {
      name,
      policy: text,
      layout: { subjects },
    } = await fetchPolicy(link, this.policy, sending);
    const layout = subjects.find((each) => each.name === subject);
    if (!layout) throw new ValidationError(`the policy has no subject ${JSON.stringify(subject)}`);
    const { policy, input } = standIn(layout, subjectIdText(id));
    const [found] = (await execute(link, policies.keys, [{ name, policy }, input], sending)).subjects;
    return { name, policy: text, key: (found as { key: string }).key };
  }
}
