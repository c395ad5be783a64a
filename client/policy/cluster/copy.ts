// A cluster's calls name a policy by its digest, and carry its text only to a shard that lacks it. This file holds the fetched
// copy that they do this with.

import { randomUUID } from "node:crypto";
import type { RedisArgument } from "redis";
import { type Definition, execute, routedBy } from "../../commands/define.js";
import {
  digestOf,
  type InlinePolicy,
  LOG_SUFFIX,
  type PolicyLayout,
  policies,
  type TextOption,
} from "../../commands/policies.js";
import { type RuleId, ruleKey, rules } from "../../commands/rules.js";
import type { Link, SendOptions } from "../../connections/link.js";
import { within } from "../../core/deadline.js";
import { RuleError, reasonOf } from "../../core/errors.js";
import { isSealed } from "../../core/policy-text.js";

/** A call that has been refused this many times carries the text itself, so a shard that cannot keep it still decides. */
const MOST_REFUSALS = 4;
/** A refresh waits this many milliseconds for the log's shard, which events can do without. */
const LOG_PATIENCE = 50;

/** Makes a call's arguments, and adds `text` to its options. */
export type ArgsWith<Args> = (text?: TextOption) => Args;

/** This is one edition of a stored policy, with its layout and the two forms in which a call can name it. */
export class PolicyCopy {
  readonly byText: InlinePolicy & { policy: string };
  #byDigest: InlinePolicy | undefined;
  /** Each sending of the text has a number. The map holds the number of the latest to each shard. */
  #textsSent = 0;
  readonly #latestText = new Map<string, number>();

  constructor(
    private readonly link: Link,
    name: string,
    text: string,
    readonly layout: PolicyLayout,
  ) {
    this.byText = { name, policy: text };
    this.#byDigest = { name, policy: digestOf(text) };
  }

  /** Returns the form for a new event. All its rounds must use the same one, as sealed views and outcomes are bound to it. */
  get source(): InlinePolicy {
    return this.#byDigest ?? this.byText;
  }

  /** Returns whether the error shows a shard whose module does not know digests. If it does, new events use the text. */
  fallsBack(source: InlinePolicy, error: unknown): boolean {
    const isRefused = source !== this.byText && reasonOf(error) === "invalid-policy";
    if (isRefused) this.#byDigest = undefined;
    return isRefused;
  }

  /**
   * Sends a call to the shard of `key`, or with none to any one shard, and sends it again while that shard lacks the policy.
   *
   * A shard runs a connection's commands in order. So if another call has taken the text there since this one left, this one
   * only has to follow it. A burst then sends the text once, and no call waits for another.
   */
  async send<Args extends unknown[], Reply>(
    key: RedisArgument | undefined,
    command: Definition<Args, Reply>,
    argsWith: NoInfer<ArgsWith<Args>>,
    sending: SendOptions,
  ): Promise<Reply> {
    const route = key ?? randomUUID();
    const call = (text?: TextOption): Promise<Reply> =>
      execute(routedBy(this.link, route), command, argsWith(text), sending);
    for (let refusals = 1; ; refusals++) {
      const sentBefore = this.#textsSent;
      try {
        return await call();
      } catch (error) {
        if (reasonOf(error) !== "policy-not-cached" || sending.abortSignal?.aborted) throw error;
      }
      const shard = this.link.shardOf(route);
      if (refusals < MOST_REFUSALS && (this.#latestText.get(shard) ?? 0) > sentBefore) continue;
      this.#latestText.set(shard, ++this.#textsSent);
      return call({ policy: this.byText.policy });
    }
  }
}

/** Asks for a text's layout. Any node can give it, but only the policy's own is known to be there. */
async function fetchLayout(link: Link, name: string, text: string, sending?: SendOptions): Promise<PolicyLayout> {
  try {
    return await execute(routedBy(link, name), policies.layout, [text], sending);
  } catch (error) {
    if (reasonOf(error) !== "invalid-policy") throw error;
    throw new RuleError("WEIR_RULE_INVALID", "the rule is not a policy; put one with DIALECT policy");
  }
}

/**
 * Asks the log's shard whether it knows digests, and makes the copy fall back if it does not. An event meets that shard only in
 * round 3, when a sealed outcome can no longer change its form, so the entry would be lost.
 */
async function tryOnLog(link: Link, copy: PolicyCopy, sending?: SendOptions): Promise<void> {
  const { source } = copy;
  const asked = execute(routedBy(link, source.name + LOG_SUFFIX), policies.keys, [source, "{}"]).catch((error) =>
    copy.fallsBack(source, error),
  );
  const waited = within<unknown>(LOG_PATIENCE, asked).catch(() => {});
  await (sending?.watch?.excusing(waited) ?? waited);
}

/** Fetches a stored policy. If it is still that of the `last` copy, its text is not sent back for a layout. */
export async function fetchCopy(
  link: Link,
  id: RuleId,
  last: PolicyCopy | undefined,
  sending?: SendOptions,
): Promise<PolicyCopy> {
  const name = ruleKey(link, id);
  const text = await execute(link, rules.get, [id], sending);
  const same = last?.byText.policy === text ? last : undefined;
  // A copy that has fallen back to its text is replaced, as the shards may have been upgraded since.
  if (same && same.source !== same.byText) return same;
  const copy = new PolicyCopy(link, name, text, same?.layout ?? (await fetchLayout(link, name, text, sending)));
  if (copy.layout.log && isSealed(text)) await tryOnLog(link, copy, sending);
  return copy;
}
