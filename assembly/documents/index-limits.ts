// How many indexes there may be, when one may be built, and how long one rests or is kept.

import { declare_index_limits } from "../abi/imports/declarations";
import { index_usage } from "../abi/imports/indexes";
import { memory_share } from "../abi/imports/redis";

/** A collection has at most this many indexes of each kind: made by hand, and automatic. */
export const MOST_OF_A_KIND = 8;
export const SLOTS = 2 * MOST_OF_A_KIND;
/** No index is kept for a collection, or with an id, that has a longer name. */
export const MOST_NAME_BYTES = 2048;
/** An index that has outgrown its room is left empty for this many milliseconds. */
export const REST: i64 = 10 * 60_000;
/** An automatic index is dropped once no query has needed it for this many milliseconds. */
export const IDLE: i64 = 60 * 60_000;
const MOST_COLLECTIONS: u64 = 4096;
/** Nothing is built above this share of maxmemory, so that no key is evicted to make room for an index. */
const MOST_MEMORY_SHARE: f32 = 0.9;
/** With more writes waiting than this beyond its number of documents, reading a whole collection again is less work. */
const SPARE_CHANGES = 1024;

/** The room says whether an index may be built now. */
export const enum Room {
  Enough,
  /** There will be enough once what has been discarded is freed. */
  Soon,
  NoMemory,
  Off,
}

/** The usage is what all of a server's indexes take, and what the module's arguments allow. `index_usage` lays it out. */
@unmanaged
export class Usage {
  private cap: u64 = 0;
  private bytes: u64 = 0;
  private discardedBytes: u64 = 0;
  private collections: u64 = 0;
  private automatic: u64 = 0;

  static now(): Usage {
    const usage = new Usage();
    index_usage(changetype<usize>(usage));
    return usage;
  }

  get room(): Room {
    if (!this.cap) return Room.Off;
    if (memory_share() > MOST_MEMORY_SHARE) return Room.NoMemory;
    return this.discardedBytes && this.bytes + this.discardedBytes > this.cap ? Room.Soon : Room.Enough;
  }

  get allowsAutomatic(): bool {
    return this.automatic !== 0 && this.room === Room.Enough;
  }

  /** Returns whether one more collection, with a name of that length, may have indexes. */
  admits(nameBytes: i64): bool {
    return this.collections < MOST_COLLECTIONS && nameBytes <= MOST_NAME_BYTES;
  }
}

export function declareIndexLimits(): void {
  declare_index_limits(SLOTS, MOST_NAME_BYTES, SPARE_CHANGES);
}
