// A duration is a 64-bit count of nanoseconds, which reaches about 292 years each way.

import { Bytes, isDigit } from "../abi/bytes";
import { printInteger } from "../abi/numbers";
import { Writer } from "../abi/writer";
import { byteAt, readFraction, skipDigits, writeNanos } from "./digits";
import { NANOS_PER_SECOND } from "./timestamps";

const LIMIT: u64 = (<u64>1) << 63;

/** Returns the nanoseconds in a unit, or 0 for a word that is no unit. */
function nanosIn(unit: Bytes): i64 {
  if (unit.spells("h")) return 3600 * NANOS_PER_SECOND;
  if (unit.spells("m")) return 60 * NANOS_PER_SECOND;
  if (unit.spells("s")) return NANOS_PER_SECOND;
  if (unit.spells("ms")) return 1_000_000;
  // The last two are spelled with the micro sign and the Greek letter, in UTF-8.
  if (unit.spells("us") || unit.spells("\xc2\xb5s") || unit.spells("\xce\xbcs")) return 1000;
  return <i64>unit.spells("ns");
}

/** The nanoseconds that `parseDuration` last accepted. */
export let parsedDuration: i64 = 0;

/**
 * Parses a sign and numbers with units, as in `-1h30m` or `1.5s`, into `parsedDuration`. It returns false for anything
 * else, and for a duration that is out of range.
 */
export function parseDuration(text: Bytes): bool {
  const negative = byteAt(text, 0) === 0x2d;
  let at = <i32>(negative || byteAt(text, 0) === 0x2b);
  if (at === text.length) return false;
  if (at + 1 === text.length && text.at(at) === 0x30) at++;
  let total: u64 = 0;
  while (at < text.length) {
    const point = skipDigits(text, at);
    const fraction = point + <i32>(byteAt(text, point) === 0x2e);
    const word = skipDigits(text, fraction);
    let end = word;
    while (end < text.length && text.at(end) !== 0x2e && !isDigit(text.at(end))) end++;
    const unit = nanosIn(text.slice(word, end));
    if (!unit || (point === at && word === fraction)) return false;
    let whole: u64 = 0;
    for (; at < point; at++) {
      if (whole > LIMIT / 10) return false;
      whole = whole * 10 + (text.at(at) - 0x30);
    }
    if (whole > (LIMIT - total) / <u64>unit) return false;
    total += whole * <u64>unit + <u64>readFraction(text, fraction, word, unit);
    if (total > LIMIT - <u64>!negative) return false;
    at = end;
  }
  parsedDuration = negative ? 0 - total : total;
  return true;
}

/** Prints a duration in seconds, as in `-1.5s`. */
export function printDuration(nanos: i64): Bytes {
  const out = new Writer(24);
  if (nanos < 0) out.byte(0x2d);
  out.append(printInteger(abs(nanos / NANOS_PER_SECOND)));
  writeNanos(out, <i32>abs(nanos % NANOS_PER_SECOND));
  out.byte(0x73);
  return out.bytes();
}
