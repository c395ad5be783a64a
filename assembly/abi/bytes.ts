import { allocate } from "./arena";
import { bytes_find } from "./imports/core";

const MAX_QUOTED = 80;

export function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

export function isContinuation(byte: u32): bool {
  return (byte & 0xc0) === 0x80;
}

/**
 * Returns a bit for each of 16 bytes, set where they differ. Callers ignore those past their end, which are harmless to
 * read.
 */
function differences(left: usize, right: usize): i32 {
  return i8x16.bitmask(i8x16.ne(v128.load(left), v128.load(right)));
}

export function sameBytes(left: usize, right: usize, length: i32): bool {
  let at = 0;
  for (; length - at > 16; at += 16) if (differences(left + at, right + at)) return false;
  return !(differences(left + at, right + at) & ((1 << (length - at)) - 1));
}

/** Bytes that follow a destination of `putBytes` may be overwritten, up to this many. */
export const COPY_SLACK = 16;
/** For a copy longer than this, the host's own routine is worth its call. */
const SHORT_COPY = 256;

/** Copies to a place that does not overlap the source, and returns where the copy ends. */
export function putBytes(to: usize, from: usize, length: i32): usize {
  if (length > SHORT_COPY) memory.copy(to, from, length);
  else for (let at = 0; at < length; at += 16) v128.store(to + at, v128.load(from + at));
  return to + length;
}

export const SCRAMBLE: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** Returns the first eight bytes, or fewer with zeros after them. */
export function headOf(start: usize, length: i32): u64 {
  const word = load<u64>(start);
  return length < 8 ? word & (((<u64>1) << (8 * length)) - 1) : word;
}

/** Hashes a word for tables in memory. The hash must never be stored, and whoever picks the keys can make them collide. */
export function hashWord(word: u64): u32 {
  // After one round, the low bits of consecutive doubles still cluster.
  const mixed = (word ^ (word >> 32)) * SCRAMBLE;
  return <u32>(((mixed ^ (mixed >> 32)) * SCRAMBLE) >> 32);
}

export function hashBytes(start: usize, length: i32): u32 {
  let hash = <u64>length;
  let at = 0;
  for (; length - at > 8; at += 8) hash = rotl<u64>((hash ^ load<u64>(start + at)) * SCRAMBLE, 29);
  return hashWord(hash * SCRAMBLE + headOf(start + at, length - at));
}

/** Whether an upper-case literal of at most 16 characters is here, in any letter case. */
export function startsKeyword(start: usize, keyword: string): bool {
  const units = changetype<usize>(keyword);
  const wanted = i8x16.narrow_i16x8_u(v128.load(units), v128.load(units, 16));
  const block = v128.load(start);
  const isLower = v128.and(i8x16.gt_s(block, i8x16.splat(0x60)), i8x16.lt_s(block, i8x16.splat(0x7b)));
  const upper = v128.andnot(block, v128.and(isLower, i8x16.splat(0x20)));
  return !(i8x16.bitmask(i8x16.ne(upper, wanted)) & ((1 << keyword.length) - 1));
}

/** A view of bytes in guest memory. */
@unmanaged
export class Bytes {
  start: usize = 0;
  length: i32 = 0;

  @inline
  static view(start: usize, length: i32): Bytes {
    const bytes = changetype<Bytes>(inline.always(allocate(offsetof<Bytes>())));
    bytes.start = start;
    bytes.length = length;
    return bytes;
  }

  /** Returns new bytes, whose contents are whatever the arena held. */
  static allocate(length: i32): Bytes {
    return Bytes.view(inline.always(allocate(length)), length);
  }

  static of(text: string): Bytes {
    const encoded = String.UTF8.encode(text);
    return Bytes.view(changetype<usize>(encoded), encoded.byteLength);
  }

  @inline
  at(index: i32): u32 {
    return load<u8>(this.start + index);
  }

  /** Reads a little-endian value at this offset. */
  @inline
  get<T>(offset: i32): T {
    return load<T>(this.start + offset);
  }

  @inline
  set<T>(offset: i32, value: T): void {
    store<T>(this.start + offset, value);
  }

  @inline
  slice(from: i32, to: i32): Bytes {
    return Bytes.view(this.start + from, to - from);
  }

  equals(other: Bytes): bool {
    return this.length === other.length && sameBytes(this.start, other.start, this.length);
  }

  startsWith(other: Bytes): bool {
    return this.length >= other.length && sameBytes(this.start, other.start, other.length);
  }

  endsWith(other: Bytes): bool {
    return this.length >= other.length && sameBytes(this.start + this.length - other.length, other.start, other.length);
  }

  indexOf(needle: Bytes, from: i32 = 0): i32 {
    const found = bytes_find(this.start + from, this.length - from, needle.start, needle.length);
    return found < 0 ? -1 : from + found;
  }

  /** Whether these are the bytes of an ASCII literal. */
  spells(literal: string): bool {
    if (this.length !== literal.length) return false;
    for (let i = 0; i < this.length; i++) if (this.at(i) !== <u32>literal.charCodeAt(i)) return false;
    return true;
  }

  /** Whether this is the upper-case `keyword`, in any letter case. */
  @inline
  is(keyword: string): bool {
    return this.length === keyword.length && startsKeyword(this.start, keyword);
  }

  toString(): string {
    return String.UTF8.decodeUnsafe(this.start, this.length);
  }

  /**
   * Returns the text for an error message: shortened, in quotes, and with nothing that a terminal or a parser would act on.
   */
  quoted(): string {
    let text = "";
    for (let i = 0; i < min(this.length, MAX_QUOTED); i++) {
      const byte = this.at(i);
      const size = this.printableSizeAt(i);
      if (byte === 0x22 || byte === 0x5c) text += "\\";
      text += size ? this.slice(i, i + size).toString() : `\\x${byte.toString(16).padStart(2, "0")}`;
      i += max(size - 1, 0);
    }
    return this.length > MAX_QUOTED ? `"${text}..."` : `"${text}"`;
  }

  private printableSizeAt(index: i32): i32 {
    const byte = this.at(index);
    if (byte < 0x80) return byte >= 0x20 && byte !== 0x7f ? 1 : 0;
    const size = sequenceSize(this.start + index, this.start + this.length);
    return size === 2 && byte === 0xc2 && this.at(index + 1) < 0xa0 ? 0 : size;
  }
}

/** Returns the length of the UTF-8 sequence that starts with a byte above 0x7f, or 0 if it is not valid. */
export function sequenceSize(at: usize, end: usize): i32 {
  const lead = <u32>load<u8>(at);
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || at + size > end) return 0;
  for (let i = 1; i < size; i++) if (!isContinuation(load<u8>(at + i))) return 0;
  const second = <u32>load<u8>(at, 1);
  const overlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const outOfRange = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return overlong || outOfRange ? 0 : size;
}
