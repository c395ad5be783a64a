// What can be done to the state of any feature or mark. A state is bytes that start with a time, or NOTHING. It is never
// changed in place, so a step can look at the result of an event and then keep either.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { Kind, kindOf, mayBe } from "../../../engine/dialects/cel/types";
import { equal } from "../../../json/compare";
import { Value } from "../../../json/value";
import { NEVER } from "../../../values/decay";
import { NOTHING, TIME_SIZE, timeAt, writeTime } from "../encoding";
import { Feature, FeaturePlan, Horizon } from "../plan";
import { fromText, toText } from "../typed";
import { Level } from "./level";
import { Marks } from "./marks";
import { Recent } from "./recent";
import { Window } from "./window";

export const MAX_LAST_SIZE = 1024;
const NANOS: i64 = 1_000_000;

/** What one event brings to a feature. */
@unmanaged
export class Operand {
  /** An amount's bits, a value's hash, or 1. It is 0 if the event brings nothing. */
  bits: u64 = 0;
  /** For `last`: the value's kind, then its text. */
  text: Bytes = NOTHING;

  @inline
  get amount(): f64 {
    return reinterpret<f64>(this.bits);
  }
}

export function lastText(value: Value): Bytes {
  const out = new Writer();
  out.byte(kindOf(value));
  out.append(toText(value));
  return out.bytes();
}

/** False for a value that JSON cannot hold as it is, such as a list of addresses, or one nested too deep to parse. */
export function readsBack(value: Value, text: Bytes): bool {
  if (!value.isContainer) return kindOf(value) !== Kind.Type;
  const again = fromText(text.at(0), text.slice(1, text.length));
  return again !== null && equal(value, again);
}

function lastValue(state: Bytes): Value | null {
  return fromText(state.at(TIME_SIZE), state.slice(TIME_SIZE + 1, state.length));
}

/** Says which kind of state a section holds. */
export function tagOf(track: FeaturePlan): u32 {
  return track.feature | (track.horizon << 4);
}

export function isValidState(tag: u32, state: Bytes): bool {
  const feature = <Feature>(tag & 15);
  const horizon = <Horizon>(tag >> 4);
  if (state.length < TIME_SIZE || !feature || horizon > Horizon.HalfLife) return false;
  if (feature <= Feature.Sum) return horizon === Horizon.Within ? Window.isValid(state) : Level.isValid(state);
  if (horizon !== Horizon.Within) return false;
  if (feature <= Feature.New) return Recent.isValid(state);
  if (feature === Feature.Since) return state.length === TIME_SIZE;
  if (feature === Feature.Mark) return Marks.isValid(state);
  const size = state.length - TIME_SIZE - 1;
  return feature === Feature.Last && <u32>size <= <u32>MAX_LAST_SIZE && lastValue(state) !== null;
}

/** The time from which a state that is not NOTHING no longer matters. */
export function endOf(track: FeaturePlan, state: Bytes): i64 {
  if (track.feature === Feature.Mark) return Marks.end(track, state);
  return track.horizon === Horizon.Within ? timeAt(state.start) + track.span : Level.end(track, state);
}

export function withEvent(track: FeaturePlan, state: Bytes, operand: Operand, now: i64): Bytes {
  if (!operand.bits) return state;
  if (track.horizon !== Horizon.Within) return Level.add(track, state, operand.amount, now);
  if (track.isAmount) return Window.add(state, track.span, operand.amount, now);
  if (track.feature <= Feature.New) return Recent.add(track, state, operand.bits, now);
  const out = new Writer(TIME_SIZE + operand.text.length);
  writeTime(out, state.length ? max(now, timeAt(state.start)) : now);
  out.append(operand.text);
  return out.bytes();
}

export function withoutAmount(track: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
  if (!amount || !state.length) return state;
  return track.horizon === Horizon.Within ? Window.take(state, amount) : Level.take(track, state, amount, now);
}

/** Returns a feature's state with every time that is after `time` made that time. A mark stays as it is. */
export function notLaterThan(track: FeaturePlan, state: Bytes, time: i64): Bytes {
  if (!state.length || track.feature === Feature.Mark || timeAt(state.start) <= time) return state;
  if (track.isAmount && track.horizon === Horizon.Within) return Window.notLaterThan(state, time);
  if (track.feature === Feature.Distinct || track.feature === Feature.New) return Recent.notLaterThan(state, time);
  const out = new Writer(state.length);
  writeTime(out, time);
  out.append(state.slice(TIME_SIZE, state.length));
  return out.bytes();
}

/** What a rule sees. `hash` is that of the value which `new` asks about. */
export function shownValue(track: FeaturePlan, state: Bytes, hash: u64, now: i64): Value {
  if (track.isAmount) {
    const total =
      track.horizon === Horizon.Within ? Window.total(state, track.span, now) : Level.total(track, state, now);
    // Most limits are whole, and two integers are the quickest to compare.
    return total < 1e15 && total === trunc(total) ? Value.integer(<i64>total) : Value.float(total);
  }
  if (track.feature === Feature.Mark) return Value.boolean(Marks.left(state, now) > 0);
  if (track.feature === Feature.Distinct) return Value.integer(Recent.count(track, state, now));
  if (track.feature === Feature.New) return Value.boolean(hash !== 0 && !Recent.has(track, state, hash, now));
  if (!state.length || now >= endOf(track, state)) return Value.null;
  if (track.feature === Feature.Since) return Value.duration(NANOS * max<i64>(now - timeAt(state.start), 0));
  // An edit may have changed the expression's type.
  return mayBe(<Kind>state.at(TIME_SIZE), track.kind) ? (lastValue(state) as Value) : Value.null;
}

/** Milliseconds until a count or sum with `amount` more is within the limit, or -1 for never. */
export function waitToFit(track: FeaturePlan, state: Bytes, amount: f64, limit: f64, now: i64): i64 {
  if (amount > limit) return -1;
  if (!state.length) return 0;
  const time =
    track.horizon === Horizon.Within
      ? Window.timeToFit(state, track.span, amount, limit)
      : Level.timeToFit(track, state, amount, limit);
  return time === NEVER ? -1 : max<i64>(time - now, 0);
}
