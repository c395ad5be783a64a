// A subject's key as bytes: a version, whether it is sealed, then its sections or their envelope.

import { allocate, conceal } from "../../abi/arena";
import { Bytes, COPY_SLACK, putBytes } from "../../abi/bytes";
import { failLimit } from "../../abi/call";
import { HostBytes } from "../../abi/host-bytes";
import { text_return } from "../../abi/imports/core";
import { Refs } from "../../abi/refs";
import { failToOpen, headerOf, OVERHEAD, Purpose, seal, tryOpen } from "../../crypto/envelope";
import { enforceDeadline, resetBudget } from "../../json/budget";
import { between, Cursor } from "../../policies/model/encoding";
import { failDamaged } from "../../policies/service/store";
import { areValidSections } from "../../policies/state/sections";
import { Args } from "../../redis/args";
import { Command } from "../../redis/command";
import { EventClass, failWrongType, Key, Kind, Mode, NO_EXPIRY } from "../../redis/key";
import { Reply } from "../../redis/reply";

const VERSION: u32 = 1;
export const HEADER_SIZE = 2;
/** It is above what 256 features at their largest can take. */
const MAX_SIZE = 8 << 20;
const MAX_SECTIONS = 1024;
/** An event changes at most its subjects and a receipt. */
export const MAX_KEYS = 17;
/** For replicas, a value follows this byte and its expiry, so that they never read a clock. */
const TIMED: u32 = 0xff;
const TIMED_SIZE = 9;

function putWrapped(at: usize, body: Bytes, isSealed: bool): usize {
  store<u16>(at, VERSION | ((<u32>isSealed) << 8));
  return putBytes(at + HEADER_SIZE, body.start, body.length);
}

/** Returns the header and then the body. */
export function wrap(body: Bytes, isSealed: bool): Bytes {
  const start = allocate(HEADER_SIZE + body.length + COPY_SLACK);
  return between(start, putWrapped(start, body, isSealed));
}

export function isWrapped(value: Bytes): bool {
  return value.length > HEADER_SIZE && value.length <= MAX_SIZE && value.at(0) === VERSION && value.at(1) <= 1;
}

export function isSealed(value: Bytes): bool {
  return value.at(1) === 1;
}

export function bodyOf(value: Bytes): Bytes {
  return value.slice(HEADER_SIZE, value.length);
}

/** Opens a key, and returns whether it exists. */
export function openSubject(key: HostBytes, mode: Mode): bool {
  const kind = Key.open(key, mode);
  if (kind !== Kind.Subject && kind !== Kind.None) failWrongType(key, "policy's state");
  return kind === Kind.Subject;
}

/** Refuses too large a state that carries other editions' features, which could otherwise grow until no server would load it. */
export function requireLoadable(sections: Bytes): void {
  let count = 0;
  for (const cursor = Cursor.over(sections); cursor.hasMore;) {
    if (cursor.next<u32>()) count++;
    cursor.next<u8>();
    cursor.chunk();
  }
  if (count > MAX_SECTIONS || sections.length > MAX_SIZE - HEADER_SIZE - OVERHEAD)
    failLimit(`the editions of a policy that are in use give a subject at most ${MAX_SECTIONS} features and 8 MiB`);
}

/** Returns the open key's value. */
export function storedValue(): Bytes {
  return Key.value().head(MAX_SIZE + 1);
}

export function sealSections(sections: Bytes, key: HostBytes): Bytes {
  return seal(HostBytes.from(sections), Purpose.Subject, key).read();
}

/** Opens a sealed value. `name` is the key that it was sealed under. */
export function openSections(value: Bytes, name: HostBytes): Bytes {
  const envelope = HostBytes.from(bodyOf(value));
  const header = headerOf(envelope);
  const plain = tryOpen(envelope, header, Purpose.Subject, name);
  if (!plain) failToOpen(`the state in ${name.quoted()}`, header, "it is damaged, or was sealed under another name");
  conceal();
  return (plain as HostBytes).read();
}

/** Stores subjects' states, and then announces them and sends them to replicas and the AOF as one command. */
@unmanaged
export class StateWriter {
  /** It has each key and then its record. */
  private pairs: Refs<HostBytes>;
  private count: i32 = 0;

  constructor(most: i32) {
    this.pairs = Refs.allocate<HostBytes>(2 * most);
  }

  /** Writes to the open key. */
  save(key: HostBytes, body: Bytes, sealed: bool, expiry: i64): StateWriter {
    const length = HEADER_SIZE + body.length;
    const record = allocate(TIMED_SIZE + length + COPY_SLACK);
    store<u8>(record, TIMED);
    store<i64>(record, expiry, 1);
    putWrapped(record + TIMED_SIZE, body, sealed);
    this.add(key, Key.store(Kind.Subject, record, TIMED_SIZE + length, TIMED_SIZE, length, expiry));
    return this;
  }

  /** Takes note of a key that has been written, with the record that replicas are to get. */
  add(key: HostBytes, record: HostBytes): void {
    const count = this.count;
    this.pairs.set(count, key);
    this.pairs.set(count + 1, record);
    this.count = count + 2;
  }

  finish(event: string): void {
    const pairs = this.pairs;
    const count = this.count;
    if (!count) return;
    const command = Command.named("REDISRULE.SETSTATE", count);
    for (let i = 0; i < count; i += 2) {
      Key.changed(pairs.at(i), EventClass.Module, event);
      command.add(pairs.at(i)).add(pairs.at(i + 1));
    }
    command.propagate();
  }
}

/** What is sealed is checked when it is opened, so that a server with no key loads it too. */
function isValid(stored: HostBytes): bool {
  const value = stored.head(MAX_SIZE + 1);
  if (!isWrapped(value)) return false;
  resetBudget();
  enforceDeadline(false);
  if (!isSealed(value)) return areValidSections(bodyOf(value));
  return value.length > HEADER_SIZE + OVERHEAD && headerOf(stored.after(HEADER_SIZE)) !== 0;
}

function expiryIn(record: HostBytes): i64 {
  const head = record.head(TIMED_SIZE);
  return head.length === TIMED_SIZE && head.at(0) === TIMED ? head.get<i64>(1) : NO_EXPIRY;
}

function valueIn(record: HostBytes): HostBytes {
  const head = record.head(TIMED_SIZE);
  return head.length === TIMED_SIZE && head.at(0) === TIMED ? record.after(TIMED_SIZE) : record;
}

export function setState(args: Args): void {
  args.requireCount(args.remaining % 2 === 0);
  if (args.remaining > 2 * MAX_KEYS) failLimit(`REDISRULE.SETSTATE takes at most ${MAX_KEYS} keys`);
  const pairs = args.rest();
  for (let i = 0; i < pairs.length; i += 2) {
    if (expiryIn(pairs[i + 1]) < NO_EXPIRY || !isValid(valueIn(pairs[i + 1]))) failDamaged(pairs[i]);
    openSubject(pairs[i], Mode.Write);
  }
  const writer = new StateWriter(pairs.length);
  for (let i = 0; i < pairs.length; i += 2) {
    Key.open(pairs[i], Mode.Write);
    Key.setBlob(Kind.Subject, valueIn(pairs[i + 1]), expiryIn(pairs[i + 1]));
    writer.add(pairs[i], pairs[i + 1]);
  }
  writer.finish("redisrule.setstate");
  Reply.ok();
}

export function checkStored(args: Args): void {
  if (isValid(args.subject)) text_return(args.subject.handle);
}
