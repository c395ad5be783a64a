// What happens to features whose times are ahead of the clock. The clock may have stepped back by mistake, and then nothing may
// be lost when it returns. Or it was wrong when they were written, and then they must not count until that time really comes.
// So they are left alone for a minute. If the clock is still behind them then, their times are brought back to that moment.

import { Bytes } from "../../abi/bytes";
import { timeAt } from "../model/encoding";
import { kindFor } from "../model/kinds/kind";
import { SubjectState } from "./subject-state";

/** This is both how far ahead a time may be, and how long the clock has to return to one that is further. */
const TOLERANCE: i64 = 60_000;

/** Returns a feature's state as it will be if the clock stays behind. The subject must have an `aheadSince`. */
export function broughtBack(known: SubjectState, index: i32, state: Bytes): Bytes {
  const feature = known.policy.feature(index);
  const time = known.aheadSince + TOLERANCE;
  return state.length && timeAt(state.start) > time ? kindFor(feature).notLaterThan(feature, state, time) : state;
}

function reconcile(known: SubjectState, now: i64): void {
  const since = known.aheadSince;
  const isBehind = known.latest > now;
  const isDue = since >= 0 && now - since >= TOLERANCE;
  if (isBehind && isDue)
    for (let index = known.subject.firstFeature; index < known.subject.endFeature; index++)
      known.set(index, broughtBack(known, index, known.state(index)));
  known.aheadSince = !isBehind || isDue ? -1 : since < 0 ? now : min(since, now);
  if (known.aheadSince !== since) known.isChanged = true;
}

/** Call it on a subject's state that has just been read. */
export function followClock(known: SubjectState, now: i64): void {
  if (known.aheadSince >= 0 || known.latest - now > TOLERANCE) reconcile(known, now);
}
