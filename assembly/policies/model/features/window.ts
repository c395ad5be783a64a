// A count or sum `within` a span. Its state is the newest entry's time and amount, then for each older one the gap
// before it and its amount. Beyond MAX_ENTRIES, those in one thirtieth of the span merge, and take the newest time.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { Cursor, NOTHING, TIME_SIZE, timeAt, writeAmount, writeTime, writeVarint } from "../encoding";
import { minus, plus } from "./amounts";

const MAX_ENTRIES = 32;
const PARTS = 30;

/** The time of the entry after the one at `time`, or -1. */
function older(entries: Cursor, time: i64): i64 {
  return entries.hasMore ? time - inline.always(entries.varint()) : -1;
}

function newest(state: Bytes): i64 {
  return state.length ? timeAt(state.start) : -1;
}

/** Entries at or before this time are out of the window. */
function cutoff(now: i64, span: i64): i64 {
  return max<i64>(now - span, -1);
}

function begin(time: i64, amount: f64, room: i32): Writer {
  const out = new Writer(room + 24);
  writeTime(out, time);
  writeAmount(out, amount);
  return out;
}

function merged(state: Bytes, span: i64): Bytes {
  const part = span / PARTS + 1;
  const entries = Cursor.over(state, TIME_SIZE);
  const out = new Writer(state.length);
  let time = newest(state);
  writeTime(out, time);
  while (time >= 0) {
    const first = time;
    let total: f64 = 0;
    for (; time >= 0 && time / part === first / part; time = older(entries, time))
      total = plus(total, entries.amount());
    writeAmount(out, total);
    if (time >= 0) writeVarint(out, first - time);
  }
  return out.bytes();
}

export namespace Window {
  export function isValid(state: Bytes): bool {
    const entries = Cursor.over(state, TIME_SIZE);
    let time = newest(state);
    for (let count = 0; count < MAX_ENTRIES && time >= 0; count++) {
      entries.amount();
      if (!entries.hasMore) return entries.isValid;
      time = older(entries, time);
    }
    return false;
  }

  export function total(state: Bytes, span: i64, now: i64): f64 {
    const entries = Cursor.over(state, TIME_SIZE);
    const from = cutoff(now, span);
    let sum: f64 = 0;
    for (let time = newest(state); time > from; time = older(entries, time)) sum = plus(sum, entries.amount());
    return sum;
  }

  export function add(state: Bytes, span: i64, amount: f64, now: i64): Bytes {
    const last = newest(state);
    const at = max(now, last);
    const from = cutoff(at, span);
    if (last <= from) return begin(at, amount, 0).bytes();
    const entries = Cursor.over(state, TIME_SIZE);
    const out = begin(at, last === at ? plus(amount, entries.amount()) : amount, state.length);
    if (last < at) writeVarint(out, at - last);
    const kept = entries.at;
    let end = kept;
    let count = 1;
    for (let time = last < at ? last : older(entries, last); time > from; time = older(entries, time)) {
      entries.amount();
      end = entries.at;
      count++;
    }
    out.copy(kept, <i32>(end - kept));
    return count > MAX_ENTRIES ? merged(out.bytes(), span) : out.bytes();
  }

  /** From the newest entries. */
  export function take(state: Bytes, amount: f64): Bytes {
    const entries = Cursor.over(state, TIME_SIZE);
    let left = amount;
    for (let time = newest(state); time >= 0; time = older(entries, time)) {
      const held = entries.amount();
      if (held > left) {
        const out = begin(time, minus(held, left), state.length);
        out.copy(entries.at, <i32>(entries.end - entries.at));
        return out.bytes();
      }
      left = minus(left, held);
    }
    return NOTHING;
  }

  /** Joins the entries from `latest` on into one of that time. There must be one. */
  export function notLaterThan(state: Bytes, latest: i64): Bytes {
    const entries = Cursor.over(state, TIME_SIZE);
    let sum: f64 = 0;
    let time = newest(state);
    for (; time >= latest; time = older(entries, time)) sum = plus(sum, entries.amount());
    const out = begin(latest, sum, state.length);
    if (time >= 0) writeVarint(out, latest - time);
    out.copy(entries.at, <i32>(entries.end - entries.at));
    return out.bytes();
  }

  /** The time from which `amount` more is within the limit. The amount alone must be. */
  export function timeToFit(state: Bytes, span: i64, amount: f64, limit: f64): i64 {
    const entries = Cursor.over(state, TIME_SIZE);
    let sum = amount;
    for (let time = newest(state); time >= 0; time = older(entries, time)) {
      sum = plus(sum, entries.amount());
      if (sum > limit) return time + span;
    }
    return 0;
  }
}
