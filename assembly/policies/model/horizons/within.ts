// `within: 15min` is a window that slides. A total's state is the newest entry's time and amount, then for each older one the gap
// before it and its amount. Beyond MAX_ENTRIES, those in one thirtieth of the span merge, and take the newest time.

import { allocate } from "../../../abi/arena";
import { Bytes, COPY_SLACK, putBytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { minus, plus } from "../amounts";
import {
  afterNumber,
  amountAt,
  between,
  MAX_NUMBER_SIZE,
  NOTHING,
  putAmount,
  putTime,
  putVarint,
  TIME_SIZE,
  timeAt,
  varintAt,
  writeAmount,
  writeTime,
  writeVarint,
} from "../encoding";
import { FeaturePlan } from "../plan";
import { declareHorizon, Horizon } from "./horizon";

const MAX_ENTRIES = 32;
const PARTS = 30;

// One walk through a state is under way at a time. It starts with `newest`, and then takes an amount and a time in turn.
let walkedTo: usize = 0;
let walkEnd: usize = 0;

/** Starts a walk, and returns the time of the newest entry, or -1. */
function newest(state: Bytes): i64 {
  const start = state.start;
  walkedTo = start + TIME_SIZE;
  walkEnd = start + state.length;
  return state.length ? timeAt(start) : -1;
}

function nextAmount(): f64 {
  const amount = amountAt(walkedTo);
  walkedTo = afterNumber;
  return amount;
}

/** Returns the time of the entry after the one at `time`, or -1. */
function older(time: i64): i64 {
  if (walkedTo >= walkEnd) return -1;
  const gap = varintAt(walkedTo);
  walkedTo = afterNumber;
  return time - gap;
}

/** Entries at or before this time are out of the window. */
function cutoff(now: i64, span: i64): i64 {
  return max<i64>(now - span, -1);
}

/** Returns a state of one entry, then a gap unless that is 0, and then the bytes from `from` to `to`. */
function joined(time: i64, amount: f64, gap: i64, from: usize, to: usize): Bytes {
  const start = allocate(TIME_SIZE + 2 * MAX_NUMBER_SIZE + COPY_SLACK + <i32>(to - from));
  const first = putAmount(putTime(start, time), amount);
  return between(start, putBytes(gap ? putVarint(first, gap) : first, from, <i32>(to - from)));
}

function merged(feature: FeaturePlan, state: Bytes): Bytes {
  const part = feature.span / PARTS + 1;
  const out = new Writer(state.length);
  let time = newest(state);
  writeTime(out, time);
  while (time >= 0) {
    const first = time;
    let total: f64 = 0;
    for (; time >= 0 && time / part === first / part; time = older(time)) total = plus(feature, total, nextAmount());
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
    let time = newest(state);
    for (let count = 0; count < MAX_ENTRIES && time >= 0 && walkedTo < walkEnd; count++) {
      nextAmount();
      if (walkedTo === walkEnd) return true;
      time = older(time);
    }
    return false;
  }

  total(feature: FeaturePlan, state: Bytes, now: i64): f64 {
    const from = cutoff(now, feature.span);
    let sum: f64 = 0;
    for (let time = newest(state); time > from; time = older(time)) sum = plus(feature, sum, nextAmount());
    return sum;
  }

  add(feature: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
    const last = newest(state);
    const at = max(now, last);
    const from = cutoff(at, feature.span);
    if (last <= from) return joined(at, amount, 0, 0, 0);
    const first = last === at ? plus(feature, amount, nextAmount()) : amount;
    const kept = walkedTo;
    let end = kept;
    let count = 1;
    for (let time = last < at ? last : older(last); time > from; time = older(time)) {
      nextAmount();
      end = walkedTo;
      count++;
    }
    const added = joined(at, first, at - last, kept, end);
    return count > MAX_ENTRIES ? merged(feature, added) : added;
  }

  /** It takes from the newest entries. */
  take(_feature: FeaturePlan, state: Bytes, amount: f64, _now: i64): Bytes {
    let left = amount;
    for (let time = newest(state); time >= 0; time = older(time)) {
      const held = nextAmount();
      if (held > left) return joined(time, minus(held, left), 0, walkedTo, walkEnd);
      left = minus(left, held);
    }
    return NOTHING;
  }

  /** Joins the entries from `latest` on into one of that time. There must be one. */
  notLaterThan(feature: FeaturePlan, state: Bytes, latest: i64): Bytes {
    let sum: f64 = 0;
    let time = newest(state);
    for (; time >= latest; time = older(time)) sum = plus(feature, sum, nextAmount());
    return joined(latest, sum, time < 0 ? 0 : latest - time, walkedTo, walkEnd);
  }

  timeToFit(feature: FeaturePlan, state: Bytes, amount: f64, limit: f64): i64 {
    let sum = amount;
    for (let time = newest(state); time >= 0; time = older(time)) {
      sum = plus(feature, sum, nextAmount());
      if (sum > limit) return time + feature.span;
    }
    return 0;
  }
}

export const WITHIN: Horizon = new Within();
declareHorizon(WITHIN);
