// REDISRULE.CHECK: an event on one server.

import { DENIED } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Type } from "../../json/value";
import { Policy } from "../../policies/model/plan";
import { Keys } from "../../policies/service/keys";
import { Check } from "../../policies/service/operations/check";
import { storedPolicy } from "../../policies/service/source";
import { Answer } from "../../policies/state/answer";
import { Event } from "../../policies/state/event";
import { Args } from "../../redis/args";
import { Reply } from "../../redis/reply";
import { Keyspace, requireRevealRight } from "./keyspace";
import { appendToLog } from "./log-writer";
import { failUndeclared, Request, refuseIfSharded, Takes } from "./request";
import { requireRights } from "./rights";

/** The caller adds the `extra` items. */
export function replyWith(answer: Answer, withValues: bool, extra: i32 = 0): void {
  Reply.array(4 + <i32>withValues + extra);
  Reply.bytes(answer.action.bytes);
  if (answer.rule.is(Type.Null)) Reply.nil();
  else Reply.bytes(answer.rule.bytes);
  Reply.integer(answer.wait);
  Reply.array(answer.shadows.length);
  for (let i = 0; i < answer.shadows.length; i++) Reply.bytes(answer.shadows.item(i).bytes);
  if (withValues) Reply.bytes(answer.values);
}

export function newCheck(name: HostBytes, request: Request, event: Event, keys: Keys, store: Keyspace): Check {
  if (request.withValues && event.policy.isConfidential)
    requireRevealRight(name, DENIED.about(" WITHVALUES on a confidential policy"));
  const check = new Check(event, keys, store);
  check.withValues = request.withValues;
  return check;
}

/** The log comes first, as it alone can still refuse. */
export function commit(check: Check, answer: Answer, event: Event, store: Keyspace, log: HostBytes | null): void {
  const verdict = check.verdict;
  if (!verdict) return;
  store.prepare();
  if (log) appendToLog(log, event, event.now, verdict.rule, answer, store.untrusted);
  store.apply("redisrule.check");
}

function requireDeclared(request: Request, policy: Policy, keys: Keys): void {
  for (let i = 0; i < policy.subjectCount; i++)
    if (keys.subjects.at(i) && !request.hasKey(keys.subjects.at(i))) failUndeclared();
  for (let i = 0; i < policy.secretCount; i++)
    if (keys.secrets.at(i) && !request.hasSecret(keys.secrets.at(i) as HostBytes)) failUndeclared();
  if ((keys.log && !request.hasKey(keys.log)) || (keys.receipt && !request.hasKey(keys.receipt))) failUndeclared();
}

export function checkEvent(args: Args): void {
  const name = args.next();
  const input = args.next();
  const request = new Request(args, Takes.Id | Takes.DryRun | Takes.Values | Takes.Keys);
  if (!request.declaration) refuseIfSharded(name, "REDISRULE.RESOLVE with the policy inline and each KEY declared");
  const program = storedPolicy(name);
  const event = request.read(program, input);
  const keys = request.keysOf(name, event);
  if (request.declaration) requireDeclared(request, event.policy, keys);
  else requireRights(name, event.policy, keys);
  const store = new Keyspace(program.confidential, null);
  const check = newCheck(name, request, event, keys, store);
  const answer = check.run();
  if (!request.dryRun) commit(check, answer, event, store, keys.log);
  replyWith(answer, request.withValues);
}
