// Encodes and decodes Base64, sixteen digits at a time. Each round of an event on a cluster reads or writes some.

import { allocate } from "./arena";
import { Bytes } from "./bytes";

const PAD: u32 = 0x3d;

/** Returns a mask of a block's first `count` bytes. */
function firstBytes(count: i32): v128 {
  return i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>min(count, 16)));
}

/** Returns `amount` in each byte that the mask has, and 0 in the rest. */
function where(mask: v128, amount: i8): v128 {
  return v128.and(mask, i8x16.splat(amount));
}

function isBetween(block: v128, first: i8, last: i8): v128 {
  return i8x16.le_u(i8x16.sub(block, i8x16.splat(first)), i8x16.splat(last - first));
}

function masked(lanes: v128, mask: i32): v128 {
  return v128.and(lanes, i32x4.splat(mask));
}

/** Returns the digits for a block's first twelve bytes. */
function digitsOf(block: v128): v128 {
  const groups = i8x16.swizzle(block, i8x16(2, 1, 0, -1, 5, 4, 3, -1, 8, 7, 6, -1, 11, 10, 9, -1));
  const high = v128.or(i32x4.shr_u(groups, 18), masked(i32x4.shr_u(groups, 4), 0x3f00));
  const values = v128.or(
    high,
    v128.or(masked(i32x4.shl(groups, 10), 0x3f0000), masked(i32x4.shl(groups, 24), 0x3f000000)),
  );
  // Each step goes from one run of the alphabet to the next: capitals, small letters, figures, + and /.
  let digits = i8x16.add(values, i8x16.splat(0x41));
  digits = i8x16.add(digits, where(i8x16.gt_s(values, i8x16.splat(25)), 6));
  digits = i8x16.sub(digits, where(i8x16.gt_s(values, i8x16.splat(51)), 75));
  digits = i8x16.sub(digits, where(i8x16.gt_s(values, i8x16.splat(61)), 15));
  return i8x16.add(digits, where(i8x16.gt_s(values, i8x16.splat(62)), 3));
}

export function encodeBase64(bytes: Bytes): Bytes {
  const start = bytes.start;
  const length = bytes.length;
  const size = ((length + 2) / 3) * 4;
  const out = allocate(size + 16);
  for (let at = 0, to = out; at < length; at += 12, to += 16)
    v128.store(to, digitsOf(v128.and(v128.load(start + at), firstBytes(length - at))));
  for (let pads = (3 - (length % 3)) % 3; pads; pads--) store<u8>(out + size - pads, PAD);
  return Bytes.view(out, size);
}

/** Returns each digit's value plus 1, and 0 for any other byte. */
function ranksOf(block: v128): v128 {
  const capitals = v128.and(isBetween(block, 0x41, 0x5a), i8x16.sub(block, i8x16.splat(0x40)));
  const smalls = v128.and(isBetween(block, 0x61, 0x7a), i8x16.sub(block, i8x16.splat(0x46)));
  const figures = v128.and(isBetween(block, 0x30, 0x39), i8x16.add(block, i8x16.splat(5)));
  const signs = v128.or(where(i8x16.eq(block, i8x16.splat(0x2b)), 63), where(i8x16.eq(block, i8x16.splat(0x2f)), 64));
  return v128.or(v128.or(capitals, smalls), v128.or(figures, signs));
}

/** Returns the twelve bytes that sixteen values of six bits make, and then zeros. */
function bytesOf(values: v128): v128 {
  const pairs = v128.or(i16x8.shl(masked(values, 0x003f003f), 6), i16x8.shr_u(values, 8));
  const groups = v128.or(i32x4.shl(masked(pairs, 0xfff), 12), i32x4.shr_u(pairs, 16));
  return i8x16.swizzle(groups, i8x16(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, -1, -1, -1, -1));
}

/** Decodes digits, which padding and white space may follow. It returns null for any other text. */
export function decodeBase64(text: Bytes): Bytes | null {
  const start = text.start;
  let end = text.length;
  while (end > 0 && (load<u8>(start + end - 1) === PAD || load<u8>(start + end - 1) <= 0x20)) end--;
  const size = (end / 4) * 3 + ((end % 4) * 3) / 4;
  const out = allocate(size + 32);
  for (let at = 0, to = out; at < end; at += 16, to += 12) {
    const ranks = v128.bitselect(ranksOf(v128.load(start + at)), i8x16.splat(1), firstBytes(end - at));
    if (!i8x16.all_true(ranks)) return null;
    v128.store(to, bytesOf(i8x16.sub(ranks, i8x16.splat(1))));
  }
  // The bits that are left over must be zero, and must not be a whole digit.
  return end % 4 === 0 || (end % 4 > 1 && !load<u8>(out + size)) ? Bytes.view(out, size) : null;
}
