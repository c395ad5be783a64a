// The lengths of time that commands and policies take, such as 500ms or 10min.

import { Bytes, isDigit } from "../abi/bytes";
import { fail } from "../abi/call";

const DAY: i64 = 86_400_000;
const MAX_INTERVAL: i64 = 36_500 * DAY;

// The units, as little-endian ASCII.
const S: u32 = 0x73;
const M: u32 = 0x6d;
const H: u32 = 0x68;
const D: u32 = 0x64;
const MS: u32 = 0x736d;
const SEC: u32 = 0x636573;
const MIN: u32 = 0x6e696d;

/** Returns the milliseconds in a unit, of any letter case, or 0. */
function scaleOf(start: usize, length: i32): i64 {
  const letters = load<u32>(start) | 0x202020;
  if (length === 1) {
    const letter = letters & 0xff;
    return letter === S ? 1000 : letter === M ? 60_000 : letter === H ? 3_600_000 : letter === D ? DAY : 0;
  }
  if (length === 2) return (letters & 0xffff) === MS ? 1 : 0;
  if (length !== 3) return 0;
  return (letters & 0xffffff) === SEC ? 1000 : (letters & 0xffffff) === MIN ? 60_000 : 0;
}

function countDigits(word: Bytes): i32 {
  let digits = 0;
  while (digits < word.length && isDigit(word.at(digits))) digits++;
  return digits;
}

/** Returns a whole number and a unit as milliseconds, or 0 if the word is no such thing. */
export function intervalIn(word: Bytes): i64 {
  const start = word.start;
  const length = word.length;
  let count: i64 = 0;
  let digits = 0;
  for (; digits < length && isDigit(load<u8>(start + digits)); digits++)
    count = min(count * 10 + (load<u8>(start + digits) - 0x30), MAX_INTERVAL + 1);
  const scale = scaleOf(start + digits, length - digits);
  // They are multiplied as doubles first, which cannot overflow.
  return <f64>count * <f64>scale > <f64>MAX_INTERVAL ? 0 : count * scale;
}

function isZero(word: Bytes, digits: i32): bool {
  for (let i = 0; i < digits; i++) if (word.at(i) !== 0x30) return false;
  return true;
}

/** Whether the word is zero, with a unit or with none. */
export function isNoTime(word: Bytes): bool {
  const digits = countDigits(word);
  return (
    digits > 0 &&
    isZero(word, digits) &&
    (digits === word.length || scaleOf(word.start + digits, word.length - digits) > 0)
  );
}

/** Says what is wrong with a word that `intervalIn` does not take. */
export function whyNoInterval(word: Bytes): string {
  const digits = countDigits(word);
  const scale = scaleOf(word.start + digits, word.length - digits);
  if (isZero(word, digits) || (!scale && (digits === word.length || word.at(digits) === 0x2e)))
    return "must be a whole number above zero followed by a unit, such as 500ms or 10min";
  if (!scale && !isDigit(word.at(word.length - 1))) return "has an unknown unit; use ms, s, sec, m, min, h or d";
  return "must be a whole number and a unit, of at most 36500d";
}

function failInterval(word: Bytes, name: string): void {
  fail(`${name} ${whyNoInterval(word)}`);
}

/** Parses as `intervalIn` does, but refuses any other word with an error that starts with `name`. */
export function parseInterval(word: Bytes, name: string): i64 {
  const interval = inline.always(intervalIn(word));
  if (!interval) failInterval(word, name);
  return interval;
}
