// The names of a policy's keys.

import { Bytes } from "../../abi/bytes";
import { fail, failLimit } from "../../abi/call";
import { HostBytes } from "../../abi/host-bytes";
import { printInteger } from "../../abi/numbers";
import { Refs } from "../../abi/refs";
import { Writer } from "../../abi/writer";
import { SlotTable } from "../../json/slots";
import { Type, Value } from "../../json/value";
import { maskAddress, printAddress, printNetwork } from "../../values/addresses";
import { Policy, Subject } from "../model/plan";
import { Event } from "../state/event";

export const MAX_ID_SIZE = 512;
const MAX_POLICY_NAME = 1024;
const BAR: u32 = 0x7c;

export function readPolicyName(name: HostBytes): Bytes {
  const bytes = name.head(MAX_POLICY_NAME + 1);
  if (bytes.length > MAX_POLICY_NAME) failLimit(`a policy's name is at most ${MAX_POLICY_NAME} bytes`);
  return bytes;
}

/** Returns the first `%`, `{`, `|` or `}` from there on. It may be past the end. */
function nextSpecial(text: Bytes, from: i32): i32 {
  let at = from;
  for (; at < text.length; at += 16) {
    const block = v128.load(text.start + at);
    const isBraceOrBar = i8x16.lt_u(i8x16.sub(block, i8x16.splat(0x7b)), i8x16.splat(3));
    const marks = i8x16.bitmask(v128.or(isBraceOrBar, i8x16.eq(block, i8x16.splat(0x25))));
    if (marks) return at + ctz(marks);
  }
  return at;
}

function writeEncoded(out: Writer, text: Bytes): void {
  let copied = 0;
  for (let at = nextSpecial(text, 0); at < text.length; at = nextSpecial(text, copied)) {
    const byte = text.at(at);
    out.copy(text.start + copied, at - copied);
    out.ascii(byte === 0x25 ? "%25" : byte === 0x7b ? "%7B" : byte === BAR ? "%7C" : "%7D");
    copied = at + 1;
  }
  out.copy(text.start + copied, text.length - copied);
}

function idPart(subject: Subject, value: Value): Bytes {
  if (value.is(Type.String)) return value.bytes;
  if (value.is(Type.Integer)) return printInteger(value.asInteger);
  const prefix = value.length === 4 ? subject.prefix4 : subject.prefix6;
  return prefix === 8 * value.length ? printAddress(value.bytes) : printNetwork(maskAddress(value.bytes, prefix));
}

/** Returns the key for the fields in these slots, or null if one of them is null. */
export function subjectKey(name: Bytes, policy: Policy, subject: Subject, slots: SlotTable): HostBytes | null {
  const out = new Writer(name.length + 96);
  out.append(name);
  out.ascii(":{");
  out.append(policy.text(subject.name));
  let size = -1;
  for (let i = 0; i < subject.byCount; i++) {
    const value = changetype<Value>(slots.at(policy.fieldOf(subject, i).slot));
    if (value.is(Type.Null)) return null;
    const part = idPart(subject, value);
    size += 1 + part.length;
    if (size > MAX_ID_SIZE)
      failLimit(`the id of the subject ${policy.text(subject.name).quoted()} is at most ${MAX_ID_SIZE} bytes`);
    out.byte(i ? BAR : 0x3a);
    writeEncoded(out, part);
  }
  out.byte(0x7d);
  return HostBytes.from(out.bytes());
}

/** Returns the id in a subject's key, as the key spells it. Neither it nor the subject's name has a brace. */
export function idIn(key: HostBytes): Bytes {
  const bytes = key.read();
  let at = bytes.length - 1;
  while (bytes.at(at) !== 0x7b) at--;
  while (bytes.at(at) !== 0x3a) at++;
  return bytes.slice(at + 1, bytes.length - 1);
}

export function secretKey(subject: HostBytes, name: Bytes): HostBytes {
  const out = new Writer();
  out.append(subject.read());
  out.byte(0x3a);
  out.append(name);
  return HostBytes.from(out.bytes());
}

function receiptKey(name: Bytes, token: Bytes): HostBytes {
  if (!token.length || token.length > MAX_ID_SIZE) fail(`ID must have from 1 to ${MAX_ID_SIZE} bytes`);
  const out = new Writer();
  out.append(name);
  out.ascii(":id:");
  writeEncoded(out, token);
  return HostBytes.from(out.bytes());
}

/** Every key that one event touches. Those of a subject that is left out are null. */
@unmanaged
export class Keys {
  /** These two are in the order of the policy's subjects and secrets. */
  subjects: Refs<HostBytes | null>;
  secrets: Refs<HostBytes | null>;
  /** The key that keeps the reply to a call with an ID. */
  receipt: HostBytes | null = null;
  log: HostBytes | null = null;

  constructor(name: Bytes, event: Event, token: Bytes | null) {
    const policy = event.policy;
    const subjects = Refs.allocate<HostBytes | null>(policy.subjectCount);
    const secrets = Refs.allocate<HostBytes | null>(policy.secretCount);
    for (let i = 0; i < policy.subjectCount; i++) {
      const subject = policy.subject(i);
      const key = subjectKey(name, policy, subject, event.slots);
      subjects.set(i, key);
      for (let secret = subject.firstSecret; secret < subject.endSecret; secret++)
        secrets.set(secret, key ? secretKey(key, policy.text(policy.secret(secret).name)) : null);
    }
    this.subjects = subjects;
    this.secrets = secrets;
    if (policy.logSize) this.log = HostBytes.from(name).concat(HostBytes.of(":log"));
    if (token) this.receipt = receiptKey(name, token);
  }
}
