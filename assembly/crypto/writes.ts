// Writes of many values. They are sealed a batch at a time, and the first batch before anything changes: what can
// make sealing fail, such as a missing key, fails there.

import { HostBytes } from "../abi/host-bytes";
import { index_backlog } from "../abi/imports/indexes";
import { Mark } from "../abi/mark";
import { EventClass, Key, Kind, Mode } from "../redis/key";
import { putFields } from "./hash-store";
import { saveSealed } from "./string-store";
import { sealValue } from "./values";
import { admitWork, BATCH_BYTES, workFor } from "./work";

/** `pairs` are names and plaintexts, in turn. The names are fields of `hash`, or else keys. */
class Batches {
  private at: i32 = 0;
  private mark: Mark | null = null;

  constructor(
    private pairs: HostBytes[],
    private hash: HostBytes | null,
  ) {
    let work: i64 = 0;
    for (let i = 0; i < pairs.length; i += 2) work += this.workAt(i);
    if (work > BATCH_BYTES) {
      admitWork(work, work - (hash ? hash.length * (pairs.length / 2) : 0));
      this.mark = Mark.here();
    }
  }

  private workAt(index: i32): i64 {
    return workFor(this.pairs[index + 1], this.pairs[index], this.hash);
  }

  /** Returns names and sealed values, in turn, which last until the next call. It returns null after the last batch. */
  next(): HostBytes[] | null {
    if (this.at === this.pairs.length) return null;
    const mark = this.mark;
    if (mark) mark.release();
    const hash = this.hash;
    const batch: HostBytes[] = [];
    for (let work: i64 = 0; this.at < this.pairs.length && work <= BATCH_BYTES; this.at += 2) {
      const name = this.pairs[this.at];
      const plain = this.pairs[this.at + 1];
      if (mark) work += this.workAt(this.at);
      batch.push(name);
      batch.push(hash ? sealValue(plain, hash, name) : sealValue(plain, name));
    }
    return batch;
  }
}

/** Sets keys to plaintexts, given in turn, as MSET would. */
export function writeStrings(pairs: HostBytes[], expiry: i64): void {
  const batches = new Batches(pairs, null);
  for (let batch = batches.next(); batch; batch = batches.next()) {
    for (let i = 0; i < batch.length; i += 2) {
      Key.open(batch[i], Mode.Write);
      saveSealed(batch[i], batch[i + 1], expiry, "set");
    }
  }
}

/** Indexing this many at once spreads its fixed cost, and finds them still in the CPU's cache. */
const BACKLOG = 64;
let upkeep: ((key: HostBytes) => void) | null = null;

/** Takes a routine from the layer that knows what a hash's indexes mean. */
export function defineIndexUpkeep(routine: (key: HostBytes) => void): void {
  upkeep = routine;
}

/** Sets fields to plaintexts, given in turn, as HSET would. Returns how many are new. */
export function writeFields(key: HostBytes, pairs: HostBytes[]): i32 {
  const routine = upkeep;
  if (routine && index_backlog(key.handle) >= BACKLOG) routine(key);
  Key.openAs(key, Mode.Write, Kind.Hash);
  const batches = new Batches(pairs, key);
  let added = 0;
  for (let batch = batches.next(); batch; batch = batches.next()) added += putFields(key, batch);
  Key.changed(key, EventClass.Hash, "hset");
  return added;
}
