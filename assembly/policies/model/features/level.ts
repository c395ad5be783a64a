// A count or sum that is one number: for `each` period, or as a counter that `drains` or has a `halflife`.
// Its state is the time of its last change, and the number then.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { Counter, EPSILON, Shape } from "../../../values/decay";
import { asOnPaper, charge } from "../../../values/levels";
import { periodAt } from "../../../values/periods";
import { Cursor, NOTHING, TIME_SIZE, timeAt, writeAmount, writeTime } from "../encoding";
import { FeaturePlan, Horizon, textAt } from "../plan";
import { minus, plus } from "./amounts";

function levelOf(state: Bytes): f64 {
  return Cursor.over(state, TIME_SIZE).amount();
}

function counterOf(track: FeaturePlan, time: i64, level: f64): Counter {
  const shape = track.horizon === Horizon.Drains ? Shape.Smooth : Shape.HalfLife;
  const counter = Counter.create(shape, track.rate, track.span, time);
  counter.level = level;
  return counter;
}

function stored(track: FeaturePlan, state: Bytes): Counter {
  return counterOf(track, timeAt(state.start), levelOf(state));
}

function encode(before: Bytes, level: f64, now: i64): Bytes {
  if (level <= EPSILON) return NOTHING;
  const out = new Writer(16);
  writeTime(out, before.length ? max(now, timeAt(before.start)) : now);
  writeAmount(out, level);
  return out.bytes();
}

export namespace Level {
  export function isValid(state: Bytes): bool {
    const cursor = Cursor.over(state, TIME_SIZE);
    cursor.amount();
    return cursor.at === cursor.end;
  }

  export function end(track: FeaturePlan, state: Bytes): i64 {
    if (track.horizon !== Horizon.Each) return stored(track, state).timeToReach(0);
    return periodAt(track.period, textAt(track.zone), timeAt(state.start)).end;
  }

  export function total(track: FeaturePlan, state: Bytes, now: i64): f64 {
    if (!state.length) return 0;
    if (track.horizon !== Horizon.Each) return asOnPaper(stored(track, state).valueAt(now), 0);
    return now <= timeAt(state.start) || now < end(track, state) ? levelOf(state) : 0;
  }

  export function add(track: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
    const level = total(track, state, now);
    if (track.horizon === Horizon.Each) return encode(state, plus(level, amount), now);
    const counter = counterOf(track, now, level);
    charge(counter, amount, "the amount");
    return encode(state, asOnPaper(counter.level, amount), now);
  }

  export function take(track: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
    const level = total(track, state, now);
    return encode(
      state,
      track.horizon === Horizon.Each ? minus(level, amount) : asOnPaper(level - amount, amount),
      now,
    );
  }

  /** The time from which `amount` more is within the limit. The amount alone must be. */
  export function timeToFit(track: FeaturePlan, state: Bytes, amount: f64, limit: f64): i64 {
    if (track.horizon === Horizon.Each) return plus(levelOf(state), amount) > limit ? end(track, state) : 0;
    const counter = stored(track, state);
    const room = limit - amount + EPSILON / 2;
    return counter.level > room ? counter.timeToReach(room) : 0;
  }
}
