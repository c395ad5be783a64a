// What happens to features whose times are ahead of the clock. The clock may have stepped back by mistake, and then nothing may
// be lost when it returns. Or it was wrong when they were written, and then they must not count until that time really comes.
// So they are left alone for a minute. If the clock is still behind them then, their times are brought back to that moment.

import { Bytes } from "../../abi/bytes";
import { notLaterThan } from "../model/features/tracks";
import { SubjectState } from "./subject-state";

/** Both how far ahead a time may be, and how long the clock has to return to one that is further. */
const TOLERANCE: i64 = 60_000;

/** Returns a state of the history as it will be if the clock stays behind. The history must have an `aheadSince`. */
export function broughtBack(history: SubjectState, index: i32, state: Bytes): Bytes {
  return notLaterThan(history.policy.track(index), state, history.aheadSince + TOLERANCE);
}

function reconcile(history: SubjectState, now: i64): void {
  const since = history.aheadSince;
  const isBehind = history.latest > now;
  const isDue = since >= 0 && now - since >= TOLERANCE;
  if (isBehind && isDue)
    for (let index = history.subject.firstTrack; index < history.subject.endTrack; index++)
      history.set(index, broughtBack(history, index, history.state(index)));
  history.aheadSince = !isBehind || isDue ? -1 : since < 0 ? now : min(since, now);
  if (history.aheadSince !== since) history.isChanged = true;
}

/** Call it on a history that has just been read. */
export function followClock(history: SubjectState, now: i64): void {
  if (history.aheadSince >= 0 || history.latest - now > TOLERANCE) reconcile(history, now);
}
