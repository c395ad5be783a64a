// What the `Policy` class of redis-weir/engine asks for: `action policy [operands] record`. client/engine/records.ts
// writes the record. Each result is JSON and a comma, so that those of a batch make a list.

import { conceal } from "../../abi/arena";
import { Bytes } from "../../abi/bytes";
import { fail } from "../../abi/call";
import { INVALID_SECRET, NO_SUCH_SECRET } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { table_stamp } from "../../abi/imports/store";
import { Writer } from "../../abi/writer";
import { warningsAbout } from "../../engine/compile";
import { Dialect, Program } from "../../engine/program";
import { checkInputSize } from "../../engine/run";
import { resetBudget } from "../../json/budget";
import { textsOf } from "../../json/build";
import { writeString, writeValue } from "../../json/print";
import { Value } from "../../json/value";
import { NOTHING } from "../../policies/model/encoding";
import { textAsField, typeFor } from "../../policies/model/inputs/input";
import { Policy, Subject } from "../../policies/model/plan";
import { idIn, Keys, secretKey } from "../../policies/service/keys";
import { Check } from "../../policies/service/operations/check";
import { eachOperation } from "../../policies/service/operations/index";
import { MAX_OPERAND_SIZE, SubjectOperation, SubjectRequest } from "../../policies/service/operations/operation";
import { inlinePolicy } from "../../policies/service/source";
import { keyOfId, subjectCalled } from "../../policies/service/subjects";
import { Event } from "../../policies/state/event";
import { Args } from "../../redis/args";
import { inlineRule } from "../../rules/programs";
import { Resident } from "../../rules/resident";
import { NEVER } from "../../values/decay";
import { outline } from "./outline";
import { Table } from "./table";

/** A record starts with its time as a double, its flags, and the lengths of its event's name and its ID. */
const FLAGS_AT = 8;
const NAME_LENGTH_AT = 12;
const TOKEN_LENGTH_AT = 16;
const HEADER_SIZE = 20;

const enum Flag {
  DryRun = 1,
  Values = 2,
  Subjects = 4,
}

/** The flags' higher bits hold the edition, which counts how often the table's policy has been replaced. */
const EDITION_SHIFT = 8;
/** No process makes so many tables that their stamps reach this bit. */
const STAMP_BITS = 39;

/** A table serves one policy at a time, so its stamp and the edition stand for the source. */
function programOf(source: HostBytes, header: Bytes): Program {
  resetBudget();
  const edition = <i64>(header.get<u32>(FLAGS_AT) >> EDITION_SHIFT);
  const stamp = table_stamp() | (edition << STAMP_BITS);
  const resident = Resident.find(stamp);
  return resident ? resident : Resident.keep(stamp, inlinePolicy(source));
}

/** Writes the ids as the keys spell them. A subject that is left out has null. */
function writeIds(out: Writer, policy: Policy, keys: Keys): void {
  out.ascii(',"subjects":{');
  for (let i = 0; i < policy.subjectCount; i++) {
    const name = policy.text(policy.subject(i).name);
    const key = keys.subjects.at(i);
    if (i) out.ascii(",");
    writeString(out, name);
    out.ascii(":");
    if (key) writeString(out, idIn(key));
    else out.ascii("null");
  }
  out.ascii("}");
}

function check(out: Writer, policy: Policy, table: Table, record: HostBytes, header: Bytes): void {
  const flags = header.get<i32>(FLAGS_AT);
  // A length of -1 is for one that was not given.
  const nameLength = header.get<i32>(NAME_LENGTH_AT);
  const tokenLength = header.get<i32>(TOKEN_LENGTH_AT);
  const tokenAt = HEADER_SIZE + max(nameLength, 0);
  const name: Bytes | null = nameLength < 0 ? null : record.slice(HEADER_SIZE, nameLength).head(1024);
  const token: Bytes | null = tokenLength < 0 ? null : record.slice(tokenAt, tokenLength).head(1024);
  const event = new Event(policy, record.after(tokenAt + max(tokenLength, 0)), name, table.now);
  const keys = new Keys(NOTHING, event, token, null);
  const step = new Check(event, keys, table);
  step.withValues = (flags & Flag.Values) !== 0;
  const answer = step.run();
  out.ascii("{");
  answer.writeMembers(out, true);
  if (step.withValues) {
    out.ascii(',"values":');
    out.append(answer.values);
  }
  if (flags & Flag.Subjects) writeIds(out, policy, keys);
  out.ascii("}");
  if (!(flags & Flag.DryRun)) table.commit("");
}

/** Takes `name [value]`. */
function setSecret(policy: Policy, subject: Subject, key: HostBytes, table: Table, args: Args): void {
  const name = args.head("the secret", MAX_OPERAND_SIZE);
  const value: HostBytes | null = args.remaining > 1 ? args.next() : null;
  for (let index = subject.firstSecret; index < subject.endSecret; index++) {
    const field = policy.secret(index);
    if (!policy.text(field.name).equals(name)) continue;
    conceal();
    if (value) checkInputSize(value.length);
    if (value && !textAsField(field, value.read()))
      INVALID_SECRET.fail(`${name.quoted()} must be ${typeFor(field).wanted}`);
    table.put(secretKey(key, name), value, NEVER);
    return;
  }
  NO_SUCH_SECRET.fail(name.quoted());
}

/** Finds the operation that an action names. */
class OperationFinder {
  found: SubjectOperation | null = null;

  constructor(private action: Bytes) {}

  visit<Declared>(): void {
    const operation = instantiate<Declared>();
    if (this.action.spells(operation.name)) this.found = operation;
  }
}

/** Takes `subject id [operands]`. */
function onSubject(action: Bytes, policy: Policy, table: Table, args: Args): Value {
  const subject = subjectCalled(policy, args.head("the subject", MAX_OPERAND_SIZE));
  const request = new SubjectRequest(policy, subject, keyOfId(NOTHING, policy, subject, args.next()), table, table.now);
  if (action.is("ID")) return Value.string(idIn(request.key));
  if (action.is("SECRET")) {
    setSecret(policy, subject, request.key, table, args);
    return Value.null;
  }
  const finder = new OperationFinder(action);
  eachOperation<OperationFinder>(finder);
  if (!finder.found) fail("unknown action");
  const operation = finder.found as SubjectOperation;
  for (let i = 0; i < operation.operands.length; i++)
    request.operands.push(args.head(operation.operands[i], MAX_OPERAND_SIZE));
  return operation.run(request);
}

function writeWarnings(out: Writer, source: HostBytes): void {
  const rule = inlineRule(source, Dialect.Policy, false);
  const warnings = warningsAbout(rule.source(), Dialect.Policy, false, rule.confidential);
  writeValue(out, textsOf(warnings));
}

export function onPolicy(args: Args): Bytes {
  const action = args.word();
  const source = args.next();
  const record = HostBytes.at(args.position + args.remaining - 1);
  const header = record.head(HEADER_SIZE);
  const policy = Policy.open(programOf(source, header));
  const table = new Table(<i64>header.get<f64>(0));
  const out = new Writer(252);
  if (action.is("CHECK")) check(out, policy, table, record, header);
  else if (action.is("DESCRIBE")) writeValue(out, outline(policy));
  else if (action.is("WARNINGS")) writeWarnings(out, source);
  else writeValue(out, onSubject(action, policy, table, args));
  out.ascii(",");
  return out.bytes();
}
