// HSCAN gives a bucket whole, which can be too much for one step. So a cursor can also point into a bucket:
// bit 52 is set, and below it are a checksum of the ids that are done, their count, and HSCAN's own cursor.
// If the bucket has changed by the next step, the checksum differs and all of it is read again, so nothing is missed.

import { isDigit } from "../abi/bytes";
import { fail } from "../abi/call";
import { parsedInteger, parseInteger } from "../abi/numbers";
import { Text } from "../abi/text";

const NATIVE_BITS: i64 = 28;
const DONE_BITS: i64 = 8;
const CHECK_BITS: i64 = 16;
const INSIDE: i64 = 1 << (NATIVE_BITS + DONE_BITS + CHECK_BITS);

function low(value: i64, bits: i64): i64 {
  return value & ((1 << bits) - 1);
}

/** Or -1, if it is no 64-bit integer. */
function numberOf(cursor: Text): i64 {
  const digits = cursor.head(21);
  return parseInteger(digits.start, digits.length) ? parsedInteger : -1;
}

/** FNV-1a, continued from `seed`. */
export function hashId(id: Text, seed: u64 = 0): u64 {
  const bytes = id.head(1 << 16);
  let hash: u64 = seed ^ (((<u64>0xcbf29ce4) << 32) | 0x84222325);
  for (let i = 0; i < bytes.length; i++) hash = (hash ^ bytes.at(i)) * 0x100000001b3;
  return hash;
}

/** `first` is the first id of a batch of ids and values. */
function checksum(first: Text, count: i32): i64 {
  let hash: u64 = 0;
  for (let i = 0; i < count; i++) hash = hashId(Text.at(first.handle + 2 * i), hash);
  return low(<i64>(hash ^ (hash >> 32)), CHECK_BITS);
}

export class Cursor {
  private done: i32 = 0;
  private check: i64 = 0;

  /** `native` is HSCAN's. */
  constructor(public native: Text) {}

  static read(text: Text): Cursor {
    const digits = text.head(21);
    // Redis would say the same, but MONITOR would show what was given.
    for (let i = 0; i < max(digits.length, 1); i++)
      if (!digits.length || i === 20 || !isDigit(digits.at(i))) fail("invalid cursor");
    const number = numberOf(text);
    if (number < INSIDE || number >= 2 * INSIDE) return new Cursor(text);
    const cursor = new Cursor(Text.ofInteger(low(number, NATIVE_BITS)));
    cursor.done = <i32>low(number >> NATIVE_BITS, DONE_BITS);
    cursor.check = low(number >> (NATIVE_BITS + DONE_BITS), CHECK_BITS);
    return cursor;
  }

  get text(): Text {
    if (!this.done) return this.native;
    return Text.ofInteger(INSIDE | (((this.check << DONE_BITS) | this.done) << NATIVE_BITS) | numberOf(this.native));
  }

  /** How many of the `count` documents in this cursor's batch an earlier step has read. */
  doneOf(first: Text, count: i32): i32 {
    return this.done && this.done <= count && checksum(first, this.done) === this.check ? this.done : 0;
  }

  /** Moves to after `done` documents of this cursor's batch. False if a cursor cannot say that. */
  stopAfter(first: Text, done: i32): bool {
    if (<i64>done >> DONE_BITS || numberOf(this.native) >> NATIVE_BITS) return false;
    this.done = done;
    this.check = checksum(first, done);
    return true;
  }

  moveTo(native: Text): void {
    this.native = native;
    this.done = 0;
  }
}
