// An event whose subjects are on several shards is first reserved with each: it counts against every other event, but can
// still be taken back exactly. One that is never settled is recorded for good, so a count is then too high, never too low.

import { Bytes } from "../../abi/bytes";
import { failLimit } from "../../abi/call";
import { Writer } from "../../abi/writer";
import { spend } from "../../json/budget";
import { Cursor, timeAt, writeChunk, writeTime } from "../model/encoding";
import { kindFor } from "../model/kinds/kind";
import { Event } from "./event";
import { AMOUNT_SIZE, MAX_RESERVED_SIZE } from "./reservation-format";
import { SubjectState } from "./subject-state";

/** After this long, a reservation's client is taken to be dead. */
const PATIENCE: i64 = 60_000;

/** The reserved events that feed one feature, as `FeatureKind.addAll` takes them. Their times never go back. */
@unmanaged
class Run {
  events: Writer = new Writer();
  private time: i64 = 0;

  add(time: i64, bits: u64): void {
    this.time = max(this.time, time);
    writeTime(this.events, this.time);
    this.events.put<u64>(bits);
  }
}

function record(known: SubjectState, reservations: Bytes): void {
  const first = known.subject.firstFeature;
  const runs = new StaticArray<Run | null>(known.subject.endFeature - first);
  spend(reservations.length >> 4);
  for (const cursor = Cursor.over(reservations); cursor.hasMore;) {
    const time = cursor.time();
    cursor.next<u64>();
    const amounts = cursor.chunk();
    for (let at = 0, next = first; at < amounts.length; at += AMOUNT_SIZE) {
      const index = known.find(amounts.get<u32>(at), amounts.at(at + 4), next);
      if (index < 0) continue;
      next = index + 1;
      if (!runs[index - first]) runs[index - first] = new Run();
      (runs[index - first] as Run).add(time, amounts.get<u64>(at + 5));
    }
  }
  for (let i = 0; i < runs.length; i++) {
    const run = runs[i];
    const feature = known.policy.feature(first + i);
    if (run) known.set(first + i, kindFor(feature).addAll(feature, known.state(first + i), run.events.bytes()));
  }
}

/** Returns the subject's state as it would be if every reserved event were recorded. */
export function withReservations(known: SubjectState): SubjectState {
  if (!known.reservations.length) return known;
  const whole = known.copy();
  record(whole, known.reservations);
  return whole;
}

/** Records the reservations whose clients are taken to be dead. */
export function recordOverdue(known: SubjectState, now: i64): void {
  const all = known.reservations;
  if (!all.length) return;
  const cursor = Cursor.over(all);
  while (cursor.hasMore && abs(now - timeAt(cursor.at)) >= PATIENCE) {
    cursor.time();
    cursor.next<u64>();
    cursor.chunk();
  }
  const overdue = <i32>(cursor.at - all.start);
  if (!overdue) return;
  record(known, all.slice(0, overdue));
  known.reservations = all.slice(overdue, all.length);
  known.isChanged = true;
}

/** Refuses the event if the subject has no room for it. Making room would record an event that may yet be denied. */
export function reserve(known: SubjectState, event: Event, ticket: u64): void {
  const amounts = new Writer();
  for (let index = known.subject.firstFeature; index < known.subject.endFeature; index++) {
    const feature = known.policy.feature(index);
    const operand = event.operand(index);
    if (!feature.isReserved || !(feature.on & event.bit) || !operand.isPresent) continue;
    amounts.put<u32>(feature.id);
    amounts.byte(feature.tag);
    amounts.put<u64>(operand.bits);
  }
  const out = new Writer(known.reservations.length + amounts.length + 20);
  out.append(known.reservations);
  writeTime(out, event.now);
  out.put<u64>(ticket);
  writeChunk(out, amounts.bytes());
  if (out.length > MAX_RESERVED_SIZE)
    failLimit(`the events in flight on one subject take at most ${MAX_RESERVED_SIZE >> 10} KiB; send fewer at once`);
  known.reservations = out.bytes();
  known.isChanged = true;
}

/** Returns false if there is no such reservation. */
export function release(known: SubjectState, ticket: u64): bool {
  const all = known.reservations;
  for (const cursor = Cursor.over(all); cursor.hasMore;) {
    const start = cursor.at;
    cursor.time();
    const isIt = cursor.next<u64>() === ticket;
    cursor.chunk();
    if (!isIt) continue;
    const out = new Writer(all.length);
    out.copy(all.start, <i32>(start - all.start));
    out.copy(cursor.at, <i32>(cursor.end - cursor.at));
    known.reservations = out.bytes();
    known.isChanged = true;
    return true;
  }
  return false;
}
