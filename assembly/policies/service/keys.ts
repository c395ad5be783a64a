// The names of a policy's keys.

import { Bytes, COPY_SLACK, putBytes } from "../../abi/bytes";
import { fail, failLimit } from "../../abi/call";
import { HostBytes } from "../../abi/host-bytes";
import { text_new } from "../../abi/imports/core";
import { printInteger } from "../../abi/numbers";
import { Refs } from "../../abi/refs";
import { SlotTable } from "../../json/slots";
import { Type, Value } from "../../json/value";
import { maskAddress, printAddress, printNetwork } from "../../values/addresses";
import { Policy, Subject } from "../model/plan";
import { Event } from "../state/event";
import { DeclaredKeys, KeyDeclaration, MAX_KEY_SIZE } from "./declared-keys";

export const MAX_ID_SIZE = 512;
const MAX_POLICY_NAME = 1024;
const BAR: u32 = 0x7c;
const COLON: u32 = 0x3a;
export const LOG_SUFFIX = ":log";
const LOG_ENDING = Bytes.of(LOG_SUFFIX);
const RECEIPT_INFIX = Bytes.of(":id:");
/** A key is put together here. The longest has a policy's name, an id with every byte encoded, and two short names. */
const KEY = memory.data(MAX_KEY_SIZE + COPY_SLACK);

export function readPolicyName(name: HostBytes): Bytes {
  const bytes = name.head(MAX_POLICY_NAME + 1);
  if (bytes.length > MAX_POLICY_NAME) failLimit(`a policy's name is at most ${MAX_POLICY_NAME} bytes`);
  return bytes;
}

/** Copies text with each `%`, `{`, `|` and `}` as three bytes, and returns where it ends. It needs `COPY_SLACK` after that. */
function putEncoded(to: usize, text: Bytes): usize {
  const end = text.start + text.length;
  let out = to;
  for (let at = text.start; at < end;) {
    const block = v128.load(at);
    const isBraceOrBar = i8x16.lt_u(i8x16.sub(block, i8x16.splat(0x7b)), i8x16.splat(3));
    const marks = i8x16.bitmask(v128.or(isBraceOrBar, i8x16.eq(block, i8x16.splat(0x25))));
    const plain = min(<usize>ctz(marks | 0x10000), end - at);
    v128.store(out, block);
    out += plain;
    at += plain;
    if (plain === 16 || at === end) continue;
    const byte = <u32>load<u8>(at++);
    // These are "%25", and "%7B" with its last letter raised.
    store<u32>(out, byte === 0x25 ? 0x353225 : 0x423725 + ((byte - 0x7b) << 16));
    out += 3;
  }
  return out;
}

function putByte(at: usize, byte: u32): usize {
  store<u8>(at, byte);
  return at + 1;
}

function idPart(subject: Subject, value: Value): Bytes {
  if (value.is(Type.String)) return value.bytes;
  if (value.is(Type.Integer)) return printInteger(value.asInteger);
  const prefix = value.length === 4 ? subject.prefix4 : subject.prefix6;
  return prefix === 8 * value.length ? printAddress(value.bytes) : printNetwork(maskAddress(value.bytes, prefix));
}

/** Returns the key that has been put together, which is the declared one if there is such. */
function keyEndingAt(end: usize, declared: DeclaredKeys | null): HostBytes {
  const length = <i32>(end - KEY);
  const claimed: HostBytes | null = declared ? declared.claim(KEY, length) : null;
  return claimed ? claimed : HostBytes.at(text_new(KEY, length));
}

function putName(at: usize, name: Bytes): usize {
  return putBytes(at, name.start, name.length);
}

function failLongId(policy: Policy, subject: Subject): void {
  failLimit(`the id of the subject ${policy.text(subject.name).quoted()} is at most ${MAX_ID_SIZE} bytes`);
}

/** Starts a subject's key, up to the colon before its id, and returns where that ends. */
function putSubject(name: Bytes, policy: Policy, subject: Subject): usize {
  const own = policy.node(subject.name);
  return putByte(putBytes(putByte(putByte(putName(KEY, name), COLON), 0x7b), own.start, own.length), COLON);
}

/** Ends a subject's key with the fields in these slots, and returns where that ends, or 0 if one of them is null. */
function putId(from: usize, policy: Policy, subject: Subject, slots: SlotTable): usize {
  let at = from;
  let size = -1;
  for (let i = 0; i < subject.byCount; i++) {
    const value = changetype<Value>(slots.at(policy.fieldOf(subject, i).slot));
    if (value.is(Type.Null)) return 0;
    const part = idPart(subject, value);
    size += 1 + part.length;
    if (size > MAX_ID_SIZE) failLongId(policy, subject);
    at = putEncoded(i ? putByte(at, BAR) : at, part);
  }
  return putByte(at, 0x7d);
}

/** Returns the key for the fields in these slots, none of which is null. */
export function subjectKey(name: Bytes, policy: Policy, subject: Subject, slots: SlotTable): HostBytes {
  return keyEndingAt(putId(putSubject(name, policy, subject), policy, subject, slots), null);
}

/** Returns the id in a subject's key, as the key spells it. Neither it nor the subject's name has a brace. */
export function idIn(key: HostBytes): Bytes {
  const bytes = key.read();
  let at = bytes.length - 1;
  while (bytes.at(at) !== 0x7b) at--;
  while (bytes.at(at) !== COLON) at++;
  return bytes.slice(at + 1, bytes.length - 1);
}

export function secretKey(subject: HostBytes, name: Bytes): HostBytes {
  return keyEndingAt(putName(putByte(putName(KEY, subject.read()), COLON), name), null);
}

function putReceipt(name: Bytes, token: Bytes): usize {
  if (!token.length || token.length > MAX_ID_SIZE) fail(`ID must have from 1 to ${MAX_ID_SIZE} bytes`);
  return putEncoded(putName(putName(KEY, name), RECEIPT_INFIX), token);
}

function isWanted(declaration: KeyDeclaration | null, prefixEnd: usize): bool {
  if (!declaration || !declaration.isAllThatMatters) return true;
  const length = <i32>(prefixEnd - KEY);
  return declaration.states.hasPrefix(KEY, length) || declaration.secrets.hasPrefix(KEY, length);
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

  constructor(name: Bytes, event: Event, token: Bytes | null, declaration: KeyDeclaration | null) {
    const policy = event.policy;
    const subjects = Refs.allocate<HostBytes | null>(policy.subjectCount);
    const secrets = Refs.allocate<HostBytes | null>(policy.secretCount);
    const states: DeclaredKeys | null = declaration ? declaration.states : null;
    for (let i = 0; i < policy.subjectCount; i++) {
      const subject = policy.subject(i);
      const idAt = putSubject(name, policy, subject);
      const end: usize = isWanted(declaration, idAt) ? putId(idAt, policy, subject, event.slots) : 0;
      subjects.set(i, end ? keyEndingAt(end, states) : null);
      for (let index = subject.firstSecret; index < subject.endSecret; index++) {
        const secretEnd: usize = end ? putName(putByte(end, COLON), policy.text(policy.secret(index).name)) : 0;
        secrets.set(index, end ? keyEndingAt(secretEnd, declaration ? declaration.secrets : null) : null);
      }
    }
    this.subjects = subjects;
    this.secrets = secrets;
    if (policy.logSize) this.log = keyEndingAt(putName(putName(KEY, name), LOG_ENDING), states);
    if (token) this.receipt = keyEndingAt(putReceipt(name, token), states);
  }
}
