// REDISRULE.SUBJECT, MARK and FORGET. With `INLINE name policy`, the first argument is the subject's own key.

import { failWith } from "../../abi/call";
import { DENIED, SYNTAX_ERROR, WRONG_KEYS } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { clock_now } from "../../abi/imports/core";
import { Program } from "../../engine/program";
import { Policy, Subject, textAt } from "../../policies/model/plan";
import { idIn, readPolicyName } from "../../policies/service/keys";
import { inlinePolicy, storedPolicy } from "../../policies/service/source";
import { describeSubject, keyOfId, setMark, subjectCalled } from "../../policies/service/subjects";
import { SubjectState } from "../../policies/state/subject-state";
import { Args } from "../../redis/args";
import { Command, deleteKey } from "../../redis/command";
import { Mode } from "../../redis/key";
import { Reply } from "../../redis/reply";
import { parseInterval } from "../../values/intervals";
import { Keyspace, requireRevealRight } from "./keyspace";
import { refuseIfSharded } from "./request";
import { openSubject } from "./stored";

const MAX_NAME = 128;

class SubjectRequest {
  now: i64 = clock_now();
  name: HostBytes;
  program: Program;
  key: HostBytes;
  records: Keyspace;
  private subject: Subject;
  /** Whether the caller asked to be told the id of the subject that was changed. */
  reports: bool = false;

  /** `operands` is how many arguments the command has after the subject's id. */
  constructor(args: Args, command: string, operands: i32, canReport: bool) {
    const first = args.next();
    const subjectName = args.head("the subject", MAX_NAME);
    const id = args.next();
    args.position += operands;
    const isInline = args.remaining >= 3;
    const options = args.remaining - (isInline ? 3 : 0);
    const reports =
      canReport &&
      options === 1 &&
      HostBytes.at(args.position + args.remaining - 1)
        .head(16)
        .is("WITHREPORT");
    if (options > <i32>reports || (isInline && !args.word().is("INLINE"))) SYNTAX_ERROR.fail();
    if (!isInline) refuseIfSharded(first, `${command} on the subject's key, with INLINE`);
    const name = isInline ? args.next() : first;
    const program = isInline ? inlinePolicy(args.next()) : storedPolicy(first);
    const policy = Policy.open(program);
    const subject = subjectCalled(policy, subjectName);
    const key = keyOfId(readPolicyName(name), policy, subject, id);
    if (isInline && !key.equals(first)) WRONG_KEYS.failBecause("the first argument is not this subject's key");
    if (!isInline) requireRight(command, operands, name, subject, key);
    this.name = name;
    this.program = program;
    this.subject = subject;
    this.key = key;
    this.records = new Keyspace(program.confidential, isInline && !program.confidential ? name : null);
    this.records.isShared = isInline;
    this.reports = reports;
    args.position = 4;
  }

  report(found: i64): void {
    Reply.array(2);
    Reply.bytes(idIn(this.key));
    Reply.integer(found);
  }

  history(): SubjectState {
    return this.records.history(Policy.open(this.program), this.subject, this.key, this.now);
  }
}

/** As if the caller had used the form that names the key. */
function requireRight(command: string, operands: i32, name: HostBytes, subject: Subject, key: HostBytes): void {
  const blank = HostBytes.of("");
  const named = Command.named(command, 8).add(key);
  for (let i = 0; i < 2 + operands; i++) named.add(blank);
  if (named.addWord("INLINE").add(blank).add(blank).permitted()) return;
  const pattern = name.concat(HostBytes.of(`:{${textAt(subject.name).toString()}:*`));
  failWith(`NOPERM this user has no permissions to access the keys ${pattern.quoted()}`);
}

export function showSubject(args: Args): void {
  const visit = new SubjectRequest(args, "REDISRULE.SUBJECT", 0, false);
  if (visit.program.confidential)
    requireRevealRight(visit.name, DENIED.about(" showing a subject of a confidential policy"));
  visit.records.mode = Mode.Read;
  Reply.bytes(describeSubject(visit.history(), visit.now));
}

export function markSubject(args: Args): void {
  const visit = new SubjectRequest(args, "REDISRULE.MARK", 2, true);
  const mark = args.head("the mark", MAX_NAME);
  const length = args.word();
  const duration = length.spells("0") ? 0 : parseInterval(length, "the duration");
  const history = visit.history();
  const left = setMark(history, mark, duration, visit.now);
  visit.records.keep(visit.key, history, visit.now);
  visit.records.prepare();
  visit.records.apply("redisrule.mark");
  if (visit.reports) visit.report(left);
  else Reply.ok();
}

export function forgetSubject(args: Args): void {
  const visit = new SubjectRequest(args, "REDISRULE.FORGET", 0, true);
  const exists = openSubject(visit.key, Mode.Write);
  if (exists) deleteKey(visit.key);
  if (visit.reports) visit.report(<i64>exists);
  else Reply.flag(exists);
}
