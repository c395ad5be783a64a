// HSCAN gives a bucket whole, which can be too much for one step. So a cursor can also point into a bucket:
// bit 52 is set, and below it are a checksum of the ids that are done, their count, and HSCAN's own cursor.
// If the bucket has changed by the next step, the checksum differs and all of it is read again, so nothing is missed.
//
// An index gives documents in the order of their ranks, which depend on their ids alone. Its cursor has bit 51 set, and
// below that the rank under which all are done, and HSCAN's cursor, which is 0. So any index on any server can go on from
// it, and so can a scan, which passes over the ranks that are done. A scan that has begun stays a scan.

import { isDigit } from "../abi/bytes";
import { fail, failLimit } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { parsedInteger, parseInteger } from "../abi/numbers";

const NATIVE_BITS: i64 = 28;
const DONE_BITS: i64 = 8;
const CHECK_BITS: i64 = 16;
const INSIDE: i64 = 1 << (NATIVE_BITS + DONE_BITS + CHECK_BITS);
const RANK_BITS: i64 = 20;
const RANKED_NATIVE_BITS: i64 = 31;
const RANKED: i64 = 1 << (RANK_BITS + RANKED_NATIVE_BITS);
export const RANKS: i32 = 1 << (<i32>RANK_BITS);

function low(value: i64, bits: i64): i64 {
  return value & ((1 << bits) - 1);
}

/** Returns a cursor as a number, or -1 if it is no 64-bit integer. */
export function numberOf(cursor: HostBytes): i64 {
  const digits = cursor.head(21);
  return parseInteger(digits.start, digits.length) ? parsedInteger : -1;
}

/** Returns an id's FNV-1a, continued from `seed`. */
export function hashId(id: HostBytes, seed: u64 = 0): u64 {
  const bytes = id.head(1 << 16);
  let hash: u64 = seed ^ (((<u64>0xcbf29ce4) << 32) | 0x84222325);
  for (let i = 0; i < bytes.length; i++) hash = (hash ^ bytes.at(i)) * 0x100000001b3;
  return hash;
}

/** Returns an id's rank. Cursors outlive a server, so this must not change. */
export function rankOf(id: HostBytes): i32 {
  const hash = hashId(id);
  return <i32>(((hash ^ (hash >> 32)) * 0x100000001b3) >> 20) & (RANKS - 1);
}

/** Returns the checksum of `count` ids. `first` is the first id of a batch of ids and values. */
function checksum(first: HostBytes, count: i32): i64 {
  let hash: u64 = 0;
  for (let i = 0; i < count; i++) hash = hashId(HostBytes.at(first.handle + 2 * i), hash);
  return low(<i64>(hash ^ (hash >> 32)), CHECK_BITS);
}

/** A cursor is a place in a collection, which a scan or an index goes on from. */
export class Cursor {
  private done: i32 = 0;
  private check: i64 = 0;
  private isRanked: bool = false;
  /** The documents of a lower rank are done. */
  rank: i32 = 0;

  /** `native` is HSCAN's own cursor. */
  constructor(public native: HostBytes) {}

  static read(text: HostBytes): Cursor {
    const digits = text.head(21);
    // Redis would say the same, but MONITOR would show what was given.
    for (let i = 0; i < max(digits.length, 1); i++)
      if (!digits.length || i === 20 || !isDigit(digits.at(i))) fail("invalid cursor");
    const number = numberOf(text);
    if (number >= RANKED && number < INSIDE) {
      const ranked = new Cursor(HostBytes.ofInteger(low(number, RANKED_NATIVE_BITS)));
      ranked.moveToRank(<i32>low(number >> RANKED_NATIVE_BITS, RANK_BITS));
      return ranked;
    }
    if (number < INSIDE || number >= 2 * INSIDE) return new Cursor(text);
    const cursor = new Cursor(HostBytes.ofInteger(low(number, NATIVE_BITS)));
    cursor.done = <i32>low(number >> NATIVE_BITS, DONE_BITS);
    cursor.check = low(number >> (NATIVE_BITS + DONE_BITS), CHECK_BITS);
    return cursor;
  }

  /** Returns whether no scan has begun. */
  get suitsIndex(): bool {
    return !this.done && numberOf(this.native) === 0;
  }

  get isStart(): bool {
    return !this.isRanked && this.suitsIndex;
  }

  get text(): HostBytes {
    if (this.isRanked) {
      const native = numberOf(this.native);
      if (native >> RANKED_NATIVE_BITS)
        failLimit("the collection is too large to go on without its index; start again");
      return HostBytes.ofInteger(RANKED | ((<i64>this.rank) << RANKED_NATIVE_BITS) | native);
    }
    if (!this.done) return this.native;
    return HostBytes.ofInteger(
      INSIDE | (((this.check << DONE_BITS) | this.done) << NATIVE_BITS) | numberOf(this.native),
    );
  }

  /** Returns how many of the `count` documents in this cursor's batch an earlier step has read. */
  doneOf(first: HostBytes, count: i32): i32 {
    return this.done && this.done <= count && checksum(first, this.done) === this.check ? this.done : 0;
  }

  /** Moves to after `done` documents of this cursor's batch. It returns false if a cursor cannot say that. */
  stopAfter(first: HostBytes, done: i32): bool {
    if (this.rank || <i64>done >> DONE_BITS || numberOf(this.native) >> NATIVE_BITS) return false;
    this.isRanked = false;
    this.done = done;
    this.check = checksum(first, done);
    return true;
  }

  moveTo(native: HostBytes): void {
    this.native = native;
    this.done = 0;
    this.isRanked = this.rank > 0 && numberOf(native) !== 0;
  }

  /** `RANKS` is the end. */
  moveToRank(rank: i32): void {
    this.rank = rank;
    this.isRanked = rank < RANKS;
    if (!this.isRanked) this.native = HostBytes.of("0");
  }
}
