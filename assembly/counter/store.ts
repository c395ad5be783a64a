// Counters in the keyspace. A key's expiry is the earlier of when it empties and the user's own deadline.

import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { text_new, text_return } from "../abi/imports/core";
import { Args } from "../redis/args";
import { deleteKey, propagatePair } from "../redis/command";
import { EventClass, failWrongType, Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { Reply } from "../redis/reply";
import { Counter, EPSILON, MAX_STORED, NEVER } from "../values/decay";
import { decode, decodeOld, encode, isValid, RECORD, RECORD_SIZE, STATE_SIZE } from "./format";

/** MIGRATE carries a relative TTL, so the expiry arrives shifted by the difference between two clocks. */
const MAX_DRIFT: i64 = 1000;

/** Returns whether a key of that kind exists, and fails if it is no counter. */
function exists(key: HostBytes, kind: Kind): bool {
  if (kind === Kind.Counter) return true;
  if (kind !== Kind.None) failWrongType(key, "counter");
  return false;
}

/** Opens the key, and copies a counter's state and expiry to `RECORD`. */
function readRecord(key: HostBytes, mode: Mode): Kind {
  return Key.read(key, mode, Kind.Counter, RECORD, STATE_SIZE);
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
  if (expiry < empty && expiry < empty - min(MAX_DRIFT, (empty - counter.anchor) / 100))
    counter.deadline = min(expiry, MAX_STORED);
  else if (expiry - MAX_DRIFT > min(empty, counter.deadline)) counter.deadline = NEVER;
}

/** Opens the key, and gives its counter advanced to `now`. It returns null if there is none, or it has run down. */
export function loadCounter(key: HostBytes, mode: Mode, now: i64): Counter | null {
  if (!inline.always(exists(key, readRecord(key, mode)))) return null;
  const expiry = load<i64>(RECORD, STATE_SIZE);
  // Redis keeps a key through the millisecond of its expiry, which is when a caller who was told to wait is back.
  if (expiry === now) return null;
  const counter = inline.always(decode(RECORD));
  if (mode === Mode.Write) noteDeadline(counter, expiry);
  counter.advance(now);
  return counter.level > EPSILON ? counter : null;
}

/** Returns when the open key expires. */
export function openKeyEnd(): i64 {
  const expiry = Key.expiry();
  return expiry === NO_EXPIRY ? NEVER : expiry;
}

/** Writes to the open key. Replicas get the result, so they never read a clock. */
export function saveOpenCounter(key: HostBytes, counter: Counter, event: string): void {
  const expiry = inline.always(expiryOf(counter));
  inline.always(encode(counter));
  store<i64>(RECORD, expiry, STATE_SIZE);
  const record = Key.store(Kind.Counter, RECORD, RECORD_SIZE, 0, STATE_SIZE, expiry);
  inline.always(announce(key, record, event));
}

function announce(key: HostBytes, record: HostBytes, event: string): void {
  propagatePair("DC.RESTORE", key, record);
  inline.always(Key.changed(key, EventClass.Module, event));
}

/** Writes the counter, or removes its key if it is empty. */
export function saveCounter(key: HostBytes, counter: Counter, event: string): void {
  const existed = exists(key, Key.open(key, Mode.Write));
  if (counter.level > EPSILON) saveOpenCounter(key, counter, event);
  else if (existed) deleteKey(key);
}

export function restore(args: Args): void {
  const key = args.next();
  const record = args.next();
  const bytes = record.head(RECORD_SIZE + 1);
  const timed = bytes.length === RECORD_SIZE;
  const expiry = timed ? bytes.get<i64>(STATE_SIZE) : NO_EXPIRY;
  if (expiry < NO_EXPIRY || !isValid(timed ? bytes.slice(0, STATE_SIZE) : bytes))
    fail("state is damaged, or a newer Weir wrote it");
  exists(key, Key.open(key, Mode.Write));
  Key.setBlob(Kind.Counter, record.slice(0, STATE_SIZE), expiry);
  announce(key, record, "dc.restore");
  Reply.ok();
}

export function checkStored(args: Args): void {
  if (isValid(args.subject.head(STATE_SIZE + 1))) text_return(args.subject.handle);
}

export function upgradeStored(args: Args): void {
  const counter = decodeOld(args.subject.read());
  if (!counter) return;
  encode(counter);
  text_return(text_new(RECORD, STATE_SIZE));
}

/** The old module set no expiry. This one depends on no clock, so every node that loads the key agrees. */
export function adoptStored(args: Args): void {
  if (readRecord(args.subject, Mode.Write) !== Kind.Counter) return;
  const expiry = load<i64>(RECORD, STATE_SIZE);
  const counter = decode(RECORD);
  if (expiry === NO_EXPIRY || counter.timeToReach(0) < expiry) Key.setExpiry(expiryOf(counter));
}
