// The rights that a call needs to the keys which a policy derives, and which the server has therefore not checked.

import { DENIED } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Policy, Subject } from "../../policies/model/plan";
import { Keys } from "../../policies/service/keys";
import { Command } from "../../redis/command";
import { isUnrestricted } from "../../redis/rights";

/** A CHECK as it would be with some of its keys declared. */
class Named {
  command: Command;
  private keyword: HostBytes;

  constructor(policyKey: HostBytes, room: i32) {
    const keyword = HostBytes.of("KEY");
    this.keyword = keyword;
    // Any text will do for the input.
    this.command = Command.named("REDISRULE.CHECK", 2 + 2 * room)
      .add(policyKey)
      .add(keyword);
  }

  state(key: HostBytes | null): Named {
    if (key) this.command.add(this.keyword).add(key);
    return this;
  }

  /** Adds a subject's key, and its secrets. */
  subject(policy: Policy, keys: Keys, index: i32): Named {
    const key = keys.subjects.at(index);
    for (let i = policy.subject(index).firstSecret; key && i < policy.subject(index).endSecret; i++)
      this.command.addWord("SECRET").add(keys.secrets.at(i) as HostBytes);
    return this.state(key);
  }
}

/** Returns what follows the policy's name in an ACL pattern for a subject's keys. */
export function patternOf(policy: Policy, subject: Subject): string {
  return `:{${policy.text(subject.name).toString()}:*`;
}

export function failForKeys(policyKey: HostBytes, pattern: string): void {
  DENIED.fail(` this user has no permissions to access the keys ${policyKey.concat(HostBytes.of(pattern)).quoted()}`);
}

/** The caller must be allowed to run CHECK with every key declared. The error leaves out the id, which is input. */
export function requireRights(policyKey: HostBytes, policy: Policy, keys: Keys): void {
  if (isUnrestricted()) return;
  const room = policy.subjectCount + policy.secretCount + 2;
  const all = new Named(policyKey, room).state(keys.receipt).state(keys.log);
  for (let i = 0; i < policy.subjectCount; i++) all.subject(policy, keys, i);
  if (all.command.permitted()) return;
  let pattern = ":*";
  if (!new Named(policyKey, 1).state(keys.log).command.permitted()) pattern = ":log";
  else if (!new Named(policyKey, 1).state(keys.receipt).command.permitted()) pattern = ":id:*";
  for (let i = policy.subjectCount - 1; i >= 0; i--)
    if (!new Named(policyKey, room).subject(policy, keys, i).command.permitted())
      pattern = patternOf(policy, policy.subject(i));
  failForKeys(policyKey, pattern);
}
