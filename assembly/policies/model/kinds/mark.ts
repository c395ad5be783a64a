// A mark is stored and shown as a feature is, but rules and the help desk set it, and no event feeds it. Its state is when it
// runs out, and how many of its list of durations it has had.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { CelType, Kind } from "../../../engine/dialects/cel/types";
import { Value } from "../../../json/value";
import { TIME_SIZE, timeAt, writeTime } from "../encoding";
import { FeaturePlan } from "../plan";
import { kindCodeIn } from "../tags";
import { declareKind, FeatureKind, Operand } from "./kind";

const CODE: u32 = 7;

function encode(until: i64, times: i32): Bytes {
  const out = new Writer(8);
  writeTime(out, until);
  out.byte(times);
  return out.bytes();
}

class MarkKind extends FeatureKind {
  name: string = "mark";
  code: u32 = CODE;
  storedAs: string = "When it runs out, and a byte for how many of its durations it has had";
  mostBytes: string = "13";

  type(_valueKind: Kind): CelType {
    return Kind.Bool;
  }

  isValid(state: Bytes, _tag: u32): bool {
    return state.length === TIME_SIZE + 1;
  }

  /** Sets the mark as a rule does, for the next of its durations. One that is on stays as it is. */
  add(feature: FeaturePlan, state: Bytes, _operand: Operand, now: i64): Bytes {
    if (this.timeLeft(state, now)) return state;
    const step = min(this.timesSet(feature, state, now), feature.durationCount - 1);
    return encode(now + feature.policy.number<i64>(feature.durations, step), step + 1);
  }

  show(_feature: FeaturePlan, state: Bytes, _operand: Operand, now: i64): Value {
    return Value.boolean(this.timeLeft(state, now) > 0);
  }

  end(feature: FeaturePlan, state: Bytes): i64 {
    return timeAt(state.start) + (feature.durationCount > 1 && state.at(TIME_SIZE) ? feature.span : 0);
  }

  /** Its time is meant to lie ahead. */
  notLaterThan(_feature: FeaturePlan, state: Bytes, _time: i64): Bytes {
    return state;
  }

  /** Returns the milliseconds for which it is still on. */
  timeLeft(state: Bytes, now: i64): i64 {
    return state.length ? max<i64>(timeAt(state.start) - now, 0) : 0;
  }

  /** Sets the mark as the help desk does: on or not, and without moving on in its list. */
  setFor(feature: FeaturePlan, state: Bytes, duration: i64, now: i64): Bytes {
    return encode(now + duration, this.timesSet(feature, state, now));
  }

  /** Returns how often it has been set since its list last started over. */
  private timesSet(feature: FeaturePlan, state: Bytes, now: i64): i32 {
    return this.isLive(feature, state, now) ? state.at(TIME_SIZE) : 0;
  }
}

export const MARK = new MarkKind();
declareKind(MARK, false);

export function isMark(feature: FeaturePlan): bool {
  return kindCodeIn(feature.tag) === CODE;
}
