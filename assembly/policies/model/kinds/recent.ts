// What `distinct` and `new` share. Their state has, for each value, when it was last recorded and its hash, newest first.
// Keeping the newest `cap` of them gives the exact count up to `cap`, as they are the last to leave the window.

import { allocate } from "../../../abi/arena";
import { Bytes, COPY_SLACK, putBytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { Compilation } from "../../../engine/compilation";
import { spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import { DocumentNode } from "../../document/node";
import { digestOfValue } from "../digest";
import { between, putTime, TIME_SIZE, timeAfter, timeAt, writeTime } from "../encoding";
import { requirePrintable } from "../failures";
import { FeatureOption } from "../options";
import { FeaturePlan } from "../plan";
import { FeatureKind, Operand, RESERVED_EVENT_SIZE } from "./kind";

export const MAX_CAP = 1024;
const DEFAULT_CAP = 64;
/** An entry is laid out as a reserved event is. */
const ENTRY_SIZE = RESERVED_EVENT_SIZE;

class Cap extends FeatureOption {
  name: string = "cap";
  meaning: string = `how many values are kept. The default is ${DEFAULT_CAP}`;
  schema: string = `{"type":"integer","minimum":1,"maximum":${MAX_CAP},"default":${DEFAULT_CAP}}`;
  typeScript: string = "number";

  read(feature: FeaturePlan, node: DocumentNode | null, _job: Compilation): void {
    feature.cap = node ? <i32>node.integer(1, MAX_CAP) : DEFAULT_CAP;
  }
}

const CAP: FeatureOption = new Cap();

/** Returns the position of the hash among the first `count` entries, or `count`. */
export function positionOf(state: Bytes, count: i32, hash: u64): i32 {
  const start = state.start;
  let index = 0;
  while (index < count && load<u64>(start + ENTRY_SIZE * index, TIME_SIZE) !== hash) index++;
  return index;
}

/** Returns how many entries are still in the window. */
export function countLive(feature: FeaturePlan, state: Bytes, now: i64): i32 {
  let young = 0;
  let old = min(state.length / ENTRY_SIZE, feature.cap);
  while (young < old) {
    const middle = (young + old) >> 1;
    if (now - timeAt(state.start + ENTRY_SIZE * middle) < feature.span) young = middle + 1;
    else old = middle;
  }
  return young;
}

function writeEntry(out: Writer, time: i64, hash: u64): void {
  writeTime(out, time);
  out.put<u64>(hash);
}

/** Adds an entry unless its hash is among the first `count` that `out` has. Its time is at least `earliest`. */
function copyIfNew(out: Writer, count: i32, entry: usize, earliest: i64): void {
  const hash = load<u64>(entry, TIME_SIZE);
  if (positionOf(out.bytes(), count, hash) === count) writeEntry(out, max(timeAt(entry), earliest), hash);
}

/** A kind that remembers the hashes of recent values. */
export abstract class RecentKind extends FeatureKind {
  options: FeatureOption[] = [CAP];
  storedAs: string =
    "For each value, newest first: its time and its hash in 8 bytes. A string is hashed as it is (key 2), and anything else as JSON with its names in order (key 3)";
  mostBytes: string = `7, and ${ENTRY_SIZE} for each value up to \`cap\``;

  read(feature: FeaturePlan, value: Value, operand: Operand): void {
    if (!value.is(Type.String)) requirePrintable(feature, value);
    operand.setBits(digestOfValue(value));
  }

  isValid(state: Bytes, _tag: u32): bool {
    return state.length % ENTRY_SIZE === 0 && state.length <= ENTRY_SIZE * MAX_CAP;
  }

  add(feature: FeaturePlan, state: Bytes, operand: Operand, now: i64): Bytes {
    const live = countLive(feature, state, now);
    const position = min(positionOf(state, live, operand.bits), feature.cap - 1);
    const start = allocate(ENTRY_SIZE * (live + 1) + COPY_SLACK);
    store<u64>(putTime(start, timeAfter(state, now)), operand.bits);
    const newer = putBytes(start + ENTRY_SIZE, state.start, ENTRY_SIZE * position);
    const older = ENTRY_SIZE * max(live - position - 1, 0);
    return between(start, putBytes(newer, state.start + ENTRY_SIZE * (position + 1), older));
  }

  addAll(feature: FeaturePlan, state: Bytes, events: Bytes): Bytes {
    spend(16 + (state.length >> 4));
    const room = ENTRY_SIZE * feature.cap;
    const out = new Writer(min(room, state.length + events.length));
    for (let at = events.length - ENTRY_SIZE; at >= 0 && out.length < room; at -= ENTRY_SIZE)
      copyIfNew(out, out.length / ENTRY_SIZE, events.start + at, timeAfter(state, 0));
    const fresh = out.length / ENTRY_SIZE;
    for (let at = 0; at < state.length && out.length < room; at += ENTRY_SIZE)
      copyIfNew(out, fresh, state.start + at, 0);
    return out.bytes();
  }

  notLaterThan(_feature: FeaturePlan, state: Bytes, time: i64): Bytes {
    const out = new Writer(state.length);
    for (let at = 0; at < state.length; at += ENTRY_SIZE)
      writeEntry(out, min(timeAt(state.start + at), time), state.get<u64>(at + TIME_SIZE));
    return out.bytes();
  }
}
