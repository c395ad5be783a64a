// Instants of the years 1 to 9999, to the nanosecond, and their RFC 3339 text. There are no leap seconds.

import { Bytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { civilFromDays, DAY, daysFromCivil, floorDiv, floorMod } from "./calendar";
import { byteAt, readDigits, readFraction, skipDigits, writeDigits, writeNanos } from "./digits";

export const NANOS_PER_SECOND: i64 = 1_000_000_000;
export const NO_OFFSET = i32.MIN_VALUE;

/** Seconds since 1970, and nanoseconds after that second. */
@unmanaged
export class Instant {
  constructor(
    public seconds: i64,
    public nanos: i32,
  ) {}
}

export function isInYearRange(seconds: i64): bool {
  return seconds >= -62_135_596_800 && seconds <= 253_402_300_799;
}

/** Returns the seconds in a text that ends with `HH:MM` from `at` on, perhaps after a sign, or else `NO_OFFSET`. */
export function parseOffset(text: Bytes, at: i32): i32 {
  const sign = byteAt(text, at);
  const from = at + <i32>(sign === 0x2b || sign === 0x2d);
  if (text.length !== from + 5 || text.at(from + 2) !== 0x3a) return NO_OFFSET;
  const hours = readDigits(text, from, 2, 23);
  const minutes = readDigits(text, from + 3, 2, 59);
  return (hours | minutes) < 0 ? NO_OFFSET : (hours * 60 + minutes) * (sign === 0x2d ? -60 : 60);
}

/** Returns null unless the text is RFC 3339 and in range. Digits beyond nanoseconds are dropped. */
export function parseTimestamp(text: Bytes): Instant | null {
  if (text.length < 20 || text.at(4) !== 0x2d || text.at(7) !== 0x2d || (text.at(10) | 0x20) !== 0x74) return null;
  if (text.at(13) !== 0x3a || text.at(16) !== 0x3a) return null;
  const year = readDigits(text, 0, 4, 9999);
  const month = readDigits(text, 5, 2, 12);
  const day = readDigits(text, 8, 2, 31);
  const hour = readDigits(text, 11, 2, 23);
  const minute = readDigits(text, 14, 2, 59);
  const second = readDigits(text, 17, 2, 59);
  if ((year | hour | minute | second) < 0 || month < 1 || day < 1) return null;
  const days = daysFromCivil(year, month, day);
  if (days >= daysFromCivil(year, month + 1, 1)) return null;

  const end = text.at(19) === 0x2e ? skipDigits(text, 20) : 19;
  if (end === 20) return null;
  const mark = byteAt(text, end);
  let offset = NO_OFFSET;
  if (mark === 0x2b || mark === 0x2d) offset = parseOffset(text, end);
  else if ((mark | 0x20) === 0x7a && end + 1 === text.length) offset = 0;
  if (offset === NO_OFFSET) return null;
  const seconds = DAY * days + (hour * 3600 + minute * 60 + second - offset);
  return isInYearRange(seconds) ? new Instant(seconds, <i32>readFraction(text, 20, end, NANOS_PER_SECOND)) : null;
}

function writeField(out: Writer, before: u32, value: i32): void {
  out.byte(before);
  writeDigits(out, value, 2);
}

/** Prints an instant as RFC 3339, in UTC. */
export function printTimestamp(seconds: i64, nanos: i32): Bytes {
  const date = civilFromDays(<i32>floorDiv(seconds, DAY));
  const time = <i32>floorMod(seconds, DAY);
  const out = new Writer(32);
  writeDigits(out, date.year, 4);
  writeField(out, 0x2d, date.month);
  writeField(out, 0x2d, date.day);
  writeField(out, 0x54, time / 3600);
  writeField(out, 0x3a, (time / 60) % 60);
  writeField(out, 0x3a, time % 60);
  writeNanos(out, nanos);
  out.byte(0x5a);
  return out.bytes();
}
