// `within: 15min` is a window that slides. A total's state is the newest entry's time and amount, then for each older one the gap
// before it and its amount. Beyond MAX_ENTRIES, those in one thirtieth of the span merge, and take the newest time.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { minus, plus } from "../amounts";
import { Cursor, NOTHING, TIME_SIZE, timeAt, writeAmount, writeTime, writeVarint } from "../encoding";
import { FeaturePlan } from "../plan";
import { declareHorizon, Horizon } from "./horizon";

const MAX_ENTRIES = 32;
const PARTS = 30;

/** Returns the time of the entry after the one at `time`, or -1. */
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

function merged(feature: FeaturePlan, state: Bytes): Bytes {
  const part = feature.span / PARTS + 1;
  const entries = Cursor.over(state, TIME_SIZE);
  const out = new Writer(state.length);
  let time = newest(state);
  writeTime(out, time);
  while (time >= 0) {
    const first = time;
    let total: f64 = 0;
    for (; time >= 0 && time / part === first / part; time = older(entries, time))
      total = plus(feature, total, entries.amount());
    writeAmount(out, total);
    if (time >= 0) writeVarint(out, first - time);
  }
  return out.bytes();
}

/** Every kind takes this horizon. One that is no total keeps a state of its own, and uses only the span. */
class Within extends Horizon {
  name: string = "within";
  code: u32 = 0;
  keepsWhole: bool = true;
  example: string = "15min";
  meaning: string = "Events younger than that. The units are `ms`, `s`, `min`, `h` and `d`";
  storedAs: string = `The newest entry's time and amount. Then, for up to ${MAX_ENTRIES - 1} older ones, the milliseconds before the last as a varint, and the amount`;
  mostBytes: string = "530. For a count, about 15, and 3 or 4 for each event, is usual";

  end(feature: FeaturePlan, state: Bytes): i64 {
    return timeAt(state.start) + feature.span;
  }

  isValid(state: Bytes): bool {
    const entries = Cursor.over(state, TIME_SIZE);
    let time = newest(state);
    for (let count = 0; count < MAX_ENTRIES && time >= 0; count++) {
      entries.amount();
      if (!entries.hasMore) return entries.isValid;
      time = older(entries, time);
    }
    return false;
  }

  total(feature: FeaturePlan, state: Bytes, now: i64): f64 {
    const entries = Cursor.over(state, TIME_SIZE);
    const from = cutoff(now, feature.span);
    let sum: f64 = 0;
    for (let time = newest(state); time > from; time = older(entries, time)) sum = plus(feature, sum, entries.amount());
    return sum;
  }

  add(feature: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
    const last = newest(state);
    const at = max(now, last);
    const from = cutoff(at, feature.span);
    if (last <= from) return begin(at, amount, 0).bytes();
    const entries = Cursor.over(state, TIME_SIZE);
    const out = begin(at, last === at ? plus(feature, amount, entries.amount()) : amount, state.length);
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
    return count > MAX_ENTRIES ? merged(feature, out.bytes()) : out.bytes();
  }

  /** It takes from the newest entries. */
  take(_feature: FeaturePlan, state: Bytes, amount: f64, _now: i64): Bytes {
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
  notLaterThan(feature: FeaturePlan, state: Bytes, latest: i64): Bytes {
    const entries = Cursor.over(state, TIME_SIZE);
    let sum: f64 = 0;
    let time = newest(state);
    for (; time >= latest; time = older(entries, time)) sum = plus(feature, sum, entries.amount());
    const out = begin(latest, sum, state.length);
    if (time >= 0) writeVarint(out, latest - time);
    out.copy(entries.at, <i32>(entries.end - entries.at));
    return out.bytes();
  }

  timeToFit(feature: FeaturePlan, state: Bytes, amount: f64, limit: f64): i64 {
    const entries = Cursor.over(state, TIME_SIZE);
    let sum = amount;
    for (let time = newest(state); time >= 0; time = older(entries, time)) {
      sum = plus(feature, sum, entries.amount());
      if (sum > limit) return time + feature.span;
    }
    return 0;
  }
}

export const WITHIN: Horizon = new Within();
declareHorizon(WITHIN);
