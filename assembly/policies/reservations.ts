// An event whose subjects are on several shards is first reserved with each: it counts against every other event, but can
// still be taken back exactly. One that is never settled is recorded for good, so a count is then too high, never too low.

import { Bytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { spend } from "../json/budget";
import { Cursor, writeChunk, writeTime } from "./encoding";
import { Event } from "./event";
import { Operand, tagOf, withEvent } from "./features/tracks";
import { History } from "./history";
import { AMOUNT_SIZE, MAX_RESERVATIONS } from "./reservation-format";

/** After this long, a reservation's client is taken to be dead. */
const PATIENCE: i64 = 60_000;
/** Of a subject's reservations together. */
const MAX_SIZE = 8192;

function record(history: History, time: i64, amounts: Bytes): void {
  const operand = new Operand();
  for (let at = 0; at < amounts.length; at += AMOUNT_SIZE)
    for (let index = history.subject.firstTrack; index < history.subject.endTrack; index++) {
      const track = history.policy.track(index);
      if (track.id !== amounts.get<u32>(at) || tagOf(track) !== amounts.at(at + 4)) continue;
      spend(16);
      operand.bits = amounts.get<u64>(at + 5);
      history.set(index, withEvent(track, history.state(index), operand, time));
    }
}

/** The history as it would be if every reserved event were recorded. */
export function withReservations(history: History): History {
  if (!history.reservations.length) return history;
  const whole = history.copy();
  for (const cursor = Cursor.over(history.reservations); cursor.hasMore; ) {
    const time = cursor.time();
    cursor.next<u64>();
    record(whole, time, cursor.chunk());
  }
  return whole;
}

/** Records the reservations that are too old, and then the oldest until there is room for another. */
export function recordOverdue(history: History, now: i64): void {
  const all = history.reservations;
  if (!all.length) return;
  let count = 0;
  for (const each = Cursor.over(all); each.hasMore; count++) {
    each.time();
    each.next<u64>();
    each.chunk();
  }
  for (const cursor = Cursor.over(all); cursor.hasMore; count--) {
    const time = cursor.time();
    if (now - time < PATIENCE && count < MAX_RESERVATIONS && history.reservations.length < MAX_SIZE) return;
    cursor.next<u64>();
    record(history, time, cursor.chunk());
    history.reservations = Bytes.view(cursor.at, <i32>(cursor.end - cursor.at));
    history.isChanged = true;
  }
}

/** Call `recordOverdue` first. */
export function reserve(history: History, event: Event, ticket: u64): void {
  const amounts = new Writer();
  for (let index = history.subject.firstTrack; index < history.subject.endTrack; index++) {
    const track = history.policy.track(index);
    const bits = event.operand(index).bits;
    if (!track.includesEvent || !(track.on & event.bit) || !bits) continue;
    amounts.put<u32>(track.id);
    amounts.byte(tagOf(track));
    amounts.put<u64>(bits);
  }
  const out = new Writer(history.reservations.length + amounts.length + 20);
  out.append(history.reservations);
  writeTime(out, event.now);
  out.put<u64>(ticket);
  writeChunk(out, amounts.bytes());
  history.reservations = out.bytes();
  history.isChanged = true;
}

/** False if there is no such reservation. */
export function release(history: History, ticket: u64): bool {
  const all = history.reservations;
  for (const cursor = Cursor.over(all); cursor.hasMore; ) {
    const start = cursor.at;
    cursor.time();
    const isIt = cursor.next<u64>() === ticket;
    cursor.chunk();
    if (!isIt) continue;
    const out = new Writer(all.length);
    out.copy(all.start, <i32>(start - all.start));
    out.copy(cursor.at, <i32>(cursor.end - cursor.at));
    history.reservations = out.bytes();
    history.isChanged = true;
    return true;
  }
  return false;
}
