// A mark's state is when it runs out, and how many of its list of durations it has had.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { TIME_SIZE, timeAt, writeTime } from "../encoding";
import { FeaturePlan, Policy } from "../plan";

function encode(until: i64, times: i32): Bytes {
  const out = new Writer(8);
  writeTime(out, until);
  out.byte(times);
  return out.bytes();
}

/** Since the list last started over. */
function timesSet(track: FeaturePlan, state: Bytes, now: i64): i32 {
  return state.length && now < Marks.end(track, state) ? state.at(TIME_SIZE) : 0;
}

export namespace Marks {
  export function isValid(state: Bytes): bool {
    return state.length === TIME_SIZE + 1;
  }

  /** Milliseconds, or 0 if it is not live. */
  export function left(state: Bytes, now: i64): i64 {
    return state.length ? max<i64>(timeAt(state.start) - now, 0) : 0;
  }

  export function end(track: FeaturePlan, state: Bytes): i64 {
    return timeAt(state.start) + (track.durationCount > 1 && state.at(TIME_SIZE) ? track.span : 0);
  }

  /** As a rule does. */
  export function set(policy: Policy, track: FeaturePlan, state: Bytes, now: i64): Bytes {
    if (left(state, now)) return state;
    const step = min(timesSet(track, state, now), track.durationCount - 1);
    return encode(now + policy.number<i64>(track.durations, step), step + 1);
  }

  /** As the help desk does: live or not, and without moving on in the list. */
  export function setFor(track: FeaturePlan, state: Bytes, duration: i64, now: i64): Bytes {
    return encode(now + duration, timesSet(track, state, now));
  }
}
