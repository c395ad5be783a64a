// REDISRULE.CHECK: an event on one server.

import { Text } from "../../abi/text";
import { Program } from "../../engine/program";
import { Type } from "../../json/value";
import { Args } from "../../redis/args";
import { Reply } from "../../redis/reply";
import { Answer } from "../answer";
import { Check } from "../check";
import { Event } from "../event";
import { Keys } from "../keys";
import { Keyspace, requireInsight } from "./keyspace";
import { appendToLog } from "./log-writer";
import { failUndeclared, Request, refuseIfSharded, requireRights, storedPolicy, Takes } from "./request";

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
  name: Text,
  program: Program,
  request: Request,
  event: Event,
  keys: Keys,
  shelf: Keyspace,
): Check {
  if (request.withValues && program.confidential) requireInsight(name, "WITHVALUES on a confidential policy");
  const check = new Check(event, keys, shelf);
  check.withValues = request.withValues;
  return check;
}

/** The log comes first, as it alone can still refuse. */
export function commit(check: Check, answer: Answer, event: Event, shelf: Keyspace, log: Text | null): void {
  const verdict = check.verdict;
  if (!verdict) return;
  shelf.prepare();
  if (log) appendToLog(log, event, event.now, verdict.rule, answer, shelf.untrusted);
  shelf.apply("redisrule.check", !log);
}

function requireDeclared(request: Request, keys: Keys): void {
  for (let i = 0; i < keys.subjects.length; i++)
    if (keys.subjects[i] && !request.hasKey(keys.subjects[i])) failUndeclared();
  for (let i = 0; i < keys.secrets.length; i++)
    if (keys.secrets[i] && !request.hasSecret(keys.secrets[i] as Text)) failUndeclared();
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
  const shelf = new Keyspace(program.confidential, null);
  const check = newCheck(name, program, request, event, keys, shelf);
  const answer = check.run();
  if (!request.dryRun) commit(check, answer, event, shelf, keys.log);
  replyWith(answer, request.withValues);
}
