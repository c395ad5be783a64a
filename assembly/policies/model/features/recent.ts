// The values that `distinct` and `new` have seen: for each, when it was last recorded and its hash, newest first.
// Keeping the newest `cap` of them gives the exact count up to `cap`, as they are the last to leave the window.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { TIME_SIZE, timeAt, writeTime } from "../encoding";
import { FeaturePlan } from "../plan";

export const MAX_CAP = 1024;
const ENTRY_SIZE = TIME_SIZE + 8;

/** The position of the hash among the first `count` entries, or `count`. */
function positionOf(state: Bytes, count: i32, hash: u64): i32 {
  const start = state.start;
  let index = 0;
  while (index < count && load<u64>(start + ENTRY_SIZE * index, TIME_SIZE) !== hash) index++;
  return index;
}

/** Copies an entry unless its hash is among the first `count` that `out` has. */
function copyIfNew(out: Writer, count: i32, entry: usize): void {
  if (positionOf(out.bytes(), count, load<u64>(entry, TIME_SIZE)) === count) out.copy(entry, ENTRY_SIZE);
}

export namespace Recent {
  export function isValid(state: Bytes): bool {
    return state.length % ENTRY_SIZE === 0 && state.length <= ENTRY_SIZE * MAX_CAP;
  }

  export function count(track: FeaturePlan, state: Bytes, now: i64): i32 {
    let young = 0;
    let old = min(state.length / ENTRY_SIZE, track.cap);
    while (young < old) {
      const middle = (young + old) >> 1;
      if (now - timeAt(state.start + ENTRY_SIZE * middle) < track.span) young = middle + 1;
      else old = middle;
    }
    return young;
  }

  export function has(track: FeaturePlan, state: Bytes, hash: u64, now: i64): bool {
    const live = count(track, state, now);
    return positionOf(state, live, hash) < live;
  }

  export function add(track: FeaturePlan, state: Bytes, hash: u64, now: i64): Bytes {
    const live = count(track, state, now);
    const position = min(positionOf(state, live, hash), track.cap - 1);
    const out = new Writer(ENTRY_SIZE * (live + 1));
    writeEntry(out, state.length ? max(now, timeAt(state.start)) : now, hash);
    if (position) out.copy(state.start, ENTRY_SIZE * position);
    if (position + 1 < live) out.copy(state.start + ENTRY_SIZE * (position + 1), ENTRY_SIZE * (live - position - 1));
    return out.bytes();
  }

  export function writeEntry(out: Writer, time: i64, hash: u64): void {
    writeTime(out, time);
    out.put<u64>(hash);
  }

  /** Adds many values in one pass. `added` has their entries, oldest first, and none is older than the state's newest. */
  export function addAll(track: FeaturePlan, state: Bytes, added: Bytes): Bytes {
    const room = ENTRY_SIZE * track.cap;
    const out = new Writer(min(room, state.length + added.length));
    for (let at = added.length - ENTRY_SIZE; at >= 0 && out.length < room; at -= ENTRY_SIZE)
      copyIfNew(out, out.length / ENTRY_SIZE, added.start + at);
    const fresh = out.length / ENTRY_SIZE;
    for (let at = 0; at < state.length && out.length < room; at += ENTRY_SIZE) copyIfNew(out, fresh, state.start + at);
    return out.bytes();
  }

  export function notLaterThan(state: Bytes, latest: i64): Bytes {
    const out = new Writer(state.length);
    for (let at = 0; at < state.length; at += ENTRY_SIZE)
      writeEntry(out, min(timeAt(state.start + at), latest), state.get<u64>(at + TIME_SIZE));
    return out.bytes();
  }
}
