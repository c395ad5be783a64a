// The commands for the operations on one subject. With `INLINE name policy`, the first argument is the subject's own key.

import { Bytes } from "../../abi/bytes";
import { DENIED, SYNTAX_ERROR, WRONG_KEYS } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { clock_now } from "../../abi/imports/core";
import { print } from "../../json/print";
import { Type, Value } from "../../json/value";
import { Policy } from "../../policies/model/plan";
import { idIn, readPolicyName } from "../../policies/service/keys";
import {
  Changes,
  MAX_OPERAND_SIZE,
  SubjectOperation,
  SubjectRequest,
} from "../../policies/service/operations/operation";
import { inlinePolicy, storedPolicy } from "../../policies/service/source";
import { keyOfId, subjectCalled } from "../../policies/service/subjects";
import { Args } from "../../redis/args";
import { Command } from "../../redis/command";
import { Mode } from "../../redis/key";
import { Reply } from "../../redis/reply";
import { Keyspace, requireRevealRight } from "./keyspace";
import { refuseIfSharded } from "./request";
import { failForKeys, patternOf } from "./rights";

/** The arguments before an operation's own are the command, the policy or key, the subject and its id. */
export const FIRST_OPERAND = 4;

/** Refuses a caller who could not have used the form that names the key. */
function requireRight(operation: SubjectOperation, name: HostBytes, request: SubjectRequest): void {
  const blank = HostBytes.of("");
  const named = Command.named(`REDISRULE.${operation.name}`, 6 + operation.operands.length).add(request.key);
  for (let i = 0; i < 2 + operation.operands.length; i++) named.add(blank);
  if (!named.addWord("INLINE").add(blank).add(blank).permitted())
    failForKeys(name, patternOf(request.policy, request.subject));
}

function replyWithResult(result: Value): void {
  if (result.is(Type.Null)) Reply.ok();
  else if (result.isBoolean) Reply.flag(result.is(Type.True));
  else Reply.bytes(print(result));
}

export function runOnSubject(operation: SubjectOperation, args: Args): void {
  const first = args.next();
  const subjectName = args.head("the subject", MAX_OPERAND_SIZE);
  const id = args.next();
  const operands: Bytes[] = [];
  for (let i = 0; i < operation.operands.length; i++) operands.push(args.head(operation.operands[i], MAX_OPERAND_SIZE));
  const isInline = args.remaining >= 3;
  if (isInline && !args.word().is("INLINE")) SYNTAX_ERROR.fail();
  const name = isInline ? args.next() : first;
  const text: HostBytes | null = isInline ? args.next() : null;
  const onlyReads = operation.changes === Changes.Nothing;
  const reports = args.remaining > 0;
  if (reports && (onlyReads || args.remaining > 1 || !args.word().is("WITHREPORT"))) SYNTAX_ERROR.fail();
  if (!text) refuseIfSharded(first, `REDISRULE.${operation.name} on the subject's key, with INLINE`);

  const policy = Policy.open(text ? inlinePolicy(text) : storedPolicy(first));
  const subject = subjectCalled(policy, subjectName);
  const key = keyOfId(readPolicyName(name), policy, subject, id);
  const store = new Keyspace(policy.isConfidential, isInline && !policy.isConfidential ? name : null);
  store.isShared = isInline;
  if (onlyReads) store.mode = Mode.Read;
  const request = new SubjectRequest(policy, subject, key, store, clock_now());
  request.operands = operands;
  if (!isInline) requireRight(operation, name, request);
  else if (!key.equals(first)) WRONG_KEYS.failBecause("the first argument is not this subject's key");
  if (onlyReads && policy.isConfidential)
    requireRevealRight(name, DENIED.about(" showing a subject of a confidential policy"));

  const result = operation.run(request);
  if (reports) {
    Reply.array(2);
    Reply.bytes(idIn(key));
    Reply.integer(request.found);
  } else replyWithResult(result);
}
