// Counters in the keyspace. A key's expiry is the earlier of when it empties and the user's own deadline.

import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { text_return } from "../abi/imports/core";
import { Args } from "../redis/args";
import { Command, deleteKey } from "../redis/command";
import { EventClass, failWrongType, Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { Reply } from "../redis/reply";
import { Counter, EPSILON, MAX_STORED, NEVER } from "../values/decay";
import { decode, decodeOld, encode, isValid, STATE_SIZE } from "./format";

/** MIGRATE carries a relative TTL, so the expiry arrives shifted by the difference between two clocks. */
const MAX_DRIFT: i64 = 1000;

/** Whether the key exists. */
function open(key: HostBytes, mode: Mode): bool {
  const kind = Key.open(key, mode);
  if (kind !== Kind.None && kind !== Kind.Counter) failWrongType(key, "counter");
  return kind === Kind.Counter;
}

function expiryOf(counter: Counter): i64 {
  const time = min(counter.timeToReach(0), counter.deadline);
  return time === NEVER ? NO_EXPIRY : time;
}

/** An expiry before the counter empties is the user's deadline. Removing it, or putting it off past that, lifts it. */
function noteDeadline(counter: Counter, expiry: i64): void {
  if (expiry === NO_EXPIRY) {
    counter.deadline = NEVER;
    return;
  }
  const empty = counter.timeToReach(0);
  const drift = min(MAX_DRIFT, (empty - counter.anchor) / 100);
  if (expiry < empty - drift) counter.deadline = min(expiry, MAX_STORED);
  else if (expiry - MAX_DRIFT > min(empty, counter.deadline)) counter.deadline = NEVER;
}

/** Opens the key, and gives its counter advanced to `now`. Null if there is none, or it has run down. */
export function loadCounter(key: HostBytes, mode: Mode, now: i64): Counter | null {
  if (!inline.always(open(key, mode))) return null;
  // First, as the value is still on its way from memory.
  const expiry = mode === Mode.Write ? Key.expiry() : NO_EXPIRY;
  // Redis keeps a key through the millisecond of its expiry, which is when a caller who was told to wait is back.
  if (expiry === now) return null;
  const counter = inline.always(decode(Key.read(STATE_SIZE)));
  if (mode === Mode.Write) noteDeadline(counter, expiry);
  counter.advance(now);
  return counter.level > EPSILON ? counter : null;
}

/** When the open key expires. */
export function openKeyEnd(): i64 {
  const expiry = Key.expiry();
  return expiry === NO_EXPIRY ? NEVER : expiry;
}

/** Writes to the open key. Replicas get the result, so they never read a clock. */
export function saveOpenCounter(key: HostBytes, counter: Counter, event: string): void {
  const expiry = inline.always(expiryOf(counter));
  const bytes = inline.always(encode(counter, 8));
  bytes.set<i64>(STATE_SIZE, expiry);
  write(key, HostBytes.from(bytes), expiry, event);
}

function write(key: HostBytes, record: HostBytes, expiry: i64, event: string): void {
  Key.setBlob(Kind.Counter, record, STATE_SIZE);
  Key.setExpiry(expiry);
  Command.named("DC.RESTORE").add(key).add(record).propagate();
  Key.changed(key, EventClass.Module, event);
}

/** Writes the counter, or removes its key if it is empty. */
export function saveCounter(key: HostBytes, counter: Counter, event: string): void {
  const exists = open(key, Mode.Write);
  if (counter.level > EPSILON) saveOpenCounter(key, counter, event);
  else if (exists) deleteKey(key);
}

export function restore(args: Args): void {
  const key = args.next();
  const record = args.next();
  const bytes = record.head(STATE_SIZE + 9);
  const timed = bytes.length === STATE_SIZE + 8;
  const expiry = timed ? bytes.get<i64>(STATE_SIZE) : NO_EXPIRY;
  if (expiry < NO_EXPIRY || !isValid(timed ? bytes.slice(0, STATE_SIZE) : bytes))
    fail("state is damaged, or a newer Weir wrote it");
  open(key, Mode.Write);
  write(key, record, expiry, "dc.restore");
  Reply.ok();
}

export function checkStored(args: Args): void {
  if (isValid(args.subject.head(STATE_SIZE + 1))) text_return(args.subject.handle);
}

export function upgradeStored(args: Args): void {
  const counter = decodeOld(args.subject.read());
  if (counter) text_return(HostBytes.from(encode(counter)).handle);
}

/** The old module set no expiry. This one depends on no clock, so every node that loads the key agrees. */
export function adoptStored(args: Args): void {
  if (Key.open(args.subject, Mode.Write) !== Kind.Counter) return;
  const counter = decode(Key.read(STATE_SIZE));
  const expiry = Key.expiry();
  if (expiry === NO_EXPIRY || counter.timeToReach(0) < expiry) Key.setExpiry(expiryOf(counter));
}
