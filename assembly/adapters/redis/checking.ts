// REDISRULE.CHECK: an event on one server.

import { DENIED } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Program } from "../../engine/program";
import { Type } from "../../json/value";
import { Check } from "../../policies/service/check";
import { Keys } from "../../policies/service/keys";
import { storedPolicy } from "../../policies/service/source";
import { Answer } from "../../policies/state/answer";
import { Event } from "../../policies/state/event";
import { Args } from "../../redis/args";
import { Reply } from "../../redis/reply";
import { Keyspace, requireRevealRight } from "./keyspace";
import { appendToLog } from "./log-writer";
import { failUndeclared, Request, refuseIfSharded, requireRights, Takes } from "./request";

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

export function newCheck(
  name: HostBytes,
  program: Program,
  request: Request,
  event: Event,
  keys: Keys,
  records: Keyspace,
): Check {
  if (request.withValues && program.confidential)
    requireRevealRight(name, DENIED.about(" WITHVALUES on a confidential policy"));
  const check = new Check(event, keys, records);
  check.withValues = request.withValues;
  return check;
}

/** The log comes first, as it alone can still refuse. */
export function commit(check: Check, answer: Answer, event: Event, records: Keyspace, log: HostBytes | null): void {
  const verdict = check.verdict;
  if (!verdict) return;
  records.prepare();
  if (log) appendToLog(log, event, event.now, verdict.rule, answer, records.untrusted);
  records.apply("redisrule.check", !log);
}

function requireDeclared(request: Request, keys: Keys): void {
  for (let i = 0; i < keys.subjects.length; i++)
    if (keys.subjects[i] && !request.hasKey(keys.subjects[i])) failUndeclared();
  for (let i = 0; i < keys.secrets.length; i++)
    if (keys.secrets[i] && !request.hasSecret(keys.secrets[i] as HostBytes)) failUndeclared();
  if ((keys.log && !request.hasKey(keys.log)) || (keys.receipt && !request.hasKey(keys.receipt))) failUndeclared();
}

export function checkEvent(args: Args): void {
  const name = args.next();
  const input = args.next();
  const request = new Request(args, Takes.Id | Takes.DryRun | Takes.Values | Takes.Keys);
  if (!request.declaresKeys) refuseIfSharded(name, "REDISRULE.RESOLVE with the policy inline and each KEY declared");
  const program = storedPolicy(name);
  const event = request.read(program, input);
  const keys = request.keysOf(name, event);
  if (request.declaresKeys) requireDeclared(request, keys);
  else requireRights(name, event.policy, keys);
  const records = new Keyspace(program.confidential, null);
  const check = newCheck(name, program, request, event, keys, records);
  const answer = check.run();
  if (!request.dryRun) commit(check, answer, event, records, keys.log);
  replyWith(answer, request.withValues);
}
