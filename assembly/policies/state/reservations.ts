// An event whose subjects are on several shards is first reserved with each: it counts against every other event, but can
// still be taken back exactly. One that is never settled is recorded for good, so a count is then too high, never too low.

import { Bytes } from "../../abi/bytes";
import { failLimit } from "../../abi/call";
import { Writer } from "../../abi/writer";
import { spend } from "../../json/budget";
import { Cursor, timeAt, writeChunk, writeTime } from "../model/encoding";
import { plus } from "../model/features/amounts";
import { Recent } from "../model/features/recent";
import { Operand, tagOf, withEvent } from "../model/features/tracks";
import { Feature } from "../model/plan";
import { Event } from "./event";
import { AMOUNT_SIZE, MAX_RESERVED_SIZE } from "./reservation-format";
import { SubjectState } from "./subject-state";

/** After this long, a reservation's client is taken to be dead. */
const PATIENCE: i64 = 60_000;
/** Amounts that were reserved within one such span of time are added as one, at the time of the last. */
const BATCH_SPAN: i64 = 1000;

/** Gathers what reservations bring to one feature, so that thousands of them cost few changes of its state. */
@unmanaged
class Batch {
  private time: i64 = 0;
  private amount: f64 = 0;
  /** A distinct count has these entries in place of an amount. */
  private values: Writer | null = null;

  constructor(
    private history: SubjectState,
    private index: i32,
  ) {
    if (history.policy.track(index).feature === Feature.Distinct) {
      const state = history.state(index);
      this.values = new Writer();
      if (state.length) this.time = timeAt(state.start);
    }
  }

  add(time: i64, bits: u64): void {
    if (this.amount && time / BATCH_SPAN > this.time / BATCH_SPAN) this.finish();
    this.time = max(this.time, time);
    if (this.values) Recent.writeEntry(this.values as Writer, this.time, bits);
    else this.amount = plus(this.amount, reinterpret<f64>(bits));
  }

  finish(): void {
    const track = this.history.policy.track(this.index);
    const state = this.history.state(this.index);
    const values = this.values;
    const operand = new Operand();
    operand.bits = reinterpret<u64>(this.amount);
    spend(16 + (state.length >> 4));
    this.history.set(
      this.index,
      values ? Recent.addAll(track, state, values.bytes()) : withEvent(track, state, operand, this.time),
    );
    this.amount = 0;
  }
}

function record(history: SubjectState, reservations: Bytes): void {
  const first = history.subject.firstTrack;
  const batches = new StaticArray<Batch | null>(history.subject.endTrack - first);
  spend(reservations.length >> 4);
  for (const cursor = Cursor.over(reservations); cursor.hasMore; ) {
    const time = cursor.time();
    cursor.next<u64>();
    const amounts = cursor.chunk();
    for (let at = 0, next = first; at < amounts.length; at += AMOUNT_SIZE) {
      const index = history.find(amounts.get<u32>(at), amounts.at(at + 4), next);
      if (index < 0) continue;
      next = index + 1;
      if (!batches[index - first]) batches[index - first] = new Batch(history, index);
      (batches[index - first] as Batch).add(time, amounts.get<u64>(at + 5));
    }
  }
  for (let i = 0; i < batches.length; i++) if (batches[i]) (batches[i] as Batch).finish();
}

/** The history as it would be if every reserved event were recorded. */
export function withReservations(history: SubjectState): SubjectState {
  if (!history.reservations.length) return history;
  const whole = history.copy();
  record(whole, history.reservations);
  return whole;
}

/** Records the reservations whose clients are taken to be dead. */
export function recordOverdue(history: SubjectState, now: i64): void {
  const all = history.reservations;
  if (!all.length) return;
  const cursor = Cursor.over(all);
  while (cursor.hasMore && abs(now - timeAt(cursor.at)) >= PATIENCE) {
    cursor.time();
    cursor.next<u64>();
    cursor.chunk();
  }
  const overdue = <i32>(cursor.at - all.start);
  if (!overdue) return;
  record(history, all.slice(0, overdue));
  history.reservations = all.slice(overdue, all.length);
  history.isChanged = true;
}

/** Refuses the event if the subject has no room for it. Making room would record an event that may yet be denied. */
export function reserve(history: SubjectState, event: Event, ticket: u64): void {
  const amounts = new Writer();
  for (let index = history.subject.firstTrack; index < history.subject.endTrack; index++) {
    const track = history.policy.track(index);
    const bits = event.operand(index).bits;
    if (!track.isReserved || !(track.on & event.bit) || !bits) continue;
    amounts.put<u32>(track.id);
    amounts.byte(tagOf(track));
    amounts.put<u64>(bits);
  }
  const out = new Writer(history.reservations.length + amounts.length + 20);
  out.append(history.reservations);
  writeTime(out, event.now);
  out.put<u64>(ticket);
  writeChunk(out, amounts.bytes());
  if (out.length > MAX_RESERVED_SIZE)
    failLimit(`the events in flight on one subject take at most ${MAX_RESERVED_SIZE >> 10} KiB; send fewer at once`);
  history.reservations = out.bytes();
  history.isChanged = true;
}

/** False if there is no such reservation. */
export function release(history: SubjectState, ticket: u64): bool {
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
