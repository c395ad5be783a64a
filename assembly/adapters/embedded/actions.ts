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
import { writeString, writeValue } from "../../json/print";
import { Value } from "../../json/value";
import { NOTHING } from "../../policies/model/encoding";
import { Policy, Subject, textAt } from "../../policies/model/plan";
import { describe, textAsField } from "../../policies/model/typed";
import { Check } from "../../policies/service/check";
import { idIn, Keys, secretKey } from "../../policies/service/keys";
import { inlinePolicy } from "../../policies/service/source";
import { describeSubject, keyOfId, setMark, subjectCalled } from "../../policies/service/subjects";
import { Event } from "../../policies/state/event";
import { Args } from "../../redis/args";
import { inlineRule } from "../../rules/programs";
import { Resident } from "../../rules/resident";
import { NEVER } from "../../values/decay";
import { parseInterval } from "../../values/intervals";
import { outline } from "./outline";
import { Table } from "./table";

const MAX_NAME = 128;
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

/** A table serves one policy, so its stamp stands for the source. */
function programOf(source: HostBytes): Program {
  resetBudget();
  const stamp = table_stamp();
  const resident = Resident.find(stamp);
  return resident ? resident : Resident.keep(stamp, inlinePolicy(source));
}

/** As the keys spell them. A subject that is left out has null. */
function writeIds(out: Writer, policy: Policy, keys: Keys): void {
  out.ascii(',"subjects":{');
  for (let i = 0; i < policy.subjectCount; i++) {
    const name = textAt(policy.subject(i).name);
    const key = keys.subjects[i];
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
  const keys = new Keys(NOTHING, policy, token);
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
  if (!(flags & Flag.DryRun)) table.apply();
}

/** `name [value]` */
function setSecret(policy: Policy, subject: Subject, key: HostBytes, table: Table, args: Args): void {
  const name = args.head("the secret", MAX_NAME);
  const value: HostBytes | null = args.remaining > 1 ? args.next() : null;
  for (let index = subject.firstSecret; index < subject.endSecret; index++) {
    const field = policy.secret(index);
    if (!textAt(field.name).equals(name)) continue;
    conceal();
    if (value) checkInputSize(value.length);
    if (value && !textAsField(field, value.read())) INVALID_SECRET.fail(`${name.quoted()} must be ${describe(field)}`);
    table.put(secretKey(key, name), value, NEVER);
    return;
  }
  NO_SUCH_SECRET.fail(name.quoted());
}

/** `subject id [operands]` */
function onSubject(out: Writer, action: Bytes, policy: Policy, table: Table, args: Args): void {
  const subject = subjectCalled(policy, args.head("the subject", MAX_NAME));
  const key = keyOfId(NOTHING, policy, subject, args.next());
  const now = table.now;
  if (action.is("SHOW")) out.append(describeSubject(table.history(policy, subject, key, now), now));
  else if (action.is("ID")) writeString(out, idIn(key));
  else if (action.is("FORGET")) {
    out.ascii(table.load(key) ? "true" : "false");
    table.put(key, null, 0);
  } else if (action.is("MARK")) {
    const mark = args.head("the mark", MAX_NAME);
    const length = args.word();
    const history = table.history(policy, subject, key, now);
    setMark(history, mark, length.spells("0") ? 0 : parseInterval(length, "the duration"), now);
    table.keep(key, history, now);
    table.apply();
    out.ascii("null");
  } else if (action.is("SECRET")) {
    setSecret(policy, subject, key, table, args);
    out.ascii("null");
  } else fail("unknown action");
}

function writeWarnings(out: Writer, source: HostBytes): void {
  const rule = inlineRule(source, Dialect.Policy, false);
  const warnings = warningsAbout(rule.source(), Dialect.Policy, false, rule.confidential);
  const list = Value.array(warnings.length);
  for (let i = 0; i < warnings.length; i++) list.push(Value.text(warnings[i]));
  writeValue(out, list);
}

export function onPolicy(args: Args): Bytes {
  const action = args.word();
  const source = args.next();
  const record = HostBytes.at(args.position + args.remaining - 1);
  const header = record.head(HEADER_SIZE);
  const policy = Policy.open(programOf(source));
  const table = new Table(<i64>header.get<f64>(0));
  const out = new Writer(252);
  if (action.is("CHECK")) check(out, policy, table, record, header);
  else if (action.is("DESCRIBE")) writeValue(out, outline(policy, inlineRule(source, Dialect.Policy, false).source()));
  else if (action.is("WARNINGS")) writeWarnings(out, source);
  else onSubject(out, action, policy, table, args);
  out.ascii(",");
  return out.bytes();
}
