// A subject's key as bytes: a version, whether it is sealed, then its sections or their envelope.

import { conceal } from "../../abi/arena";
import { Bytes } from "../../abi/bytes";
import { fail } from "../../abi/call";
import * as host from "../../abi/host";
import { Text } from "../../abi/text";
import { Writer } from "../../abi/writer";
import { failToOpen, headerOf, OVERHEAD, Purpose, seal, tryOpen } from "../../crypto/envelope";
import { enforceDeadline, resetBudget } from "../../json/budget";
import { Args } from "../../redis/args";
import { Command } from "../../redis/command";
import { EventClass, Key, Kind, Mode, NO_EXPIRY } from "../../redis/key";
import { Reply } from "../../redis/reply";
import { areSoundSections } from "../history";

const VERSION: u32 = 1;
export const HEADER_SIZE = 2;
/** Above what 256 features at their largest can take. */
const MAX_SIZE = 8 << 20;
/** For replicas, a value follows this byte and its expiry, so that they never read a clock. */
const TIMED: u32 = 0xff;
const TIMED_SIZE = 9;

/** Adds the header and the body to `out`. */
export function wrap(out: Writer, body: Bytes, isSealed: bool): void {
  out.byte(VERSION);
  out.byte(<u32>isSealed);
  out.append(body);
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

/** The open key's value. */
export function storedValue(): Bytes {
  return Key.value().head(MAX_SIZE + 1);
}

export function sealSections(sections: Bytes, key: Text): Bytes {
  return seal(Text.from(sections), Purpose.Subject, key).read();
}

/** Of a sealed value. `name` is the key that it was sealed under. */
export function openSections(value: Bytes, name: Text): Bytes {
  const envelope = Text.from(bodyOf(value));
  const header = headerOf(envelope);
  const plain = tryOpen(envelope, header, Purpose.Subject, name);
  if (!plain) failToOpen(`the state in ${name.quoted()}`, header, "it is damaged, or was sealed under another name");
  conceal();
  return (plain as Text).read();
}

/** Writes to the open key. */
export function saveState(key: Text, body: Bytes, sealed: bool, expiry: i64, event: string): void {
  const out = new Writer(TIMED_SIZE + HEADER_SIZE + body.length);
  out.byte(TIMED);
  out.put<i64>(expiry);
  wrap(out, body, sealed);
  const record = Text.from(out.bytes());
  write(key, record, record.slice(TIMED_SIZE, out.length - TIMED_SIZE), expiry, event);
}

function write(key: Text, record: Text, value: Text, expiry: i64, event: string): void {
  Key.setBlob(Kind.Subject, value);
  Key.setExpiry(expiry);
  Command.named("REDISRULE.SETSTATE").add(key).add(record).propagate();
  Key.changed(key, EventClass.Module, event);
}

/** What is sealed is checked when it is opened, so that a server with no key loads it too. */
function isSound(stored: Text): bool {
  const value = stored.head(MAX_SIZE + 1);
  if (!isWrapped(value)) return false;
  resetBudget();
  enforceDeadline(false);
  if (!isSealed(value)) return areSoundSections(bodyOf(value));
  return value.length > HEADER_SIZE + OVERHEAD && headerOf(stored.after(HEADER_SIZE)) !== 0;
}

export function setState(args: Args): void {
  const key = args.next();
  const record = args.next();
  const head = record.head(TIMED_SIZE);
  const isTimed = head.length === TIMED_SIZE && head.at(0) === TIMED;
  const value = isTimed ? record.after(TIMED_SIZE) : record;
  const expiry = isTimed ? head.get<i64>(1) : NO_EXPIRY;
  if (expiry < NO_EXPIRY || !isSound(value)) fail("state is damaged, or a newer Weir wrote it");
  Key.openAs(key, Mode.Write, Kind.Subject);
  write(key, record, value, expiry, "redisrule.setstate");
  Reply.ok();
}

export function checkStored(args: Args): void {
  if (isSound(args.subject)) host.text_return(args.subject.handle);
}
