// Regular expressions, which the host matches, and shell globs, which become regular expressions.

import { Bytes } from "../abi/bytes";
import { failLimit } from "../abi/call";
import { out_of_time, regex_match, regex_weigh } from "../abi/imports/core";
import { Writer } from "../abi/writer";
import { failForTime, spend } from "../json/budget";

export const MAX_PATTERN_SIZE = 16 << 10;
/** The most that a rule's patterns may weigh together, as the host weighs them. It leaves a cold server time to evaluate. */
const MAX_WEIGHT = 50_000;
const TOO_LARGE = -2;
const OUT_OF_TIME = -3;
const STAR: u32 = 0x2a;
const SLASH: u32 = 0x2f;
const DASH: u32 = 0x2d;
const CLOSE: u32 = 0x5d;

export const BAD_PATTERN = -1;

function checkLength(pattern: Bytes): void {
  if (pattern.length > MAX_PATTERN_SIZE) failLimit("a pattern is at most 16 KiB");
}

function withinLimits(result: i32): i32 {
  if (result === TOO_LARGE) failLimit("a pattern is too large to compile; use fewer repeats or classes");
  if (result === OUT_OF_TIME) failForTime("matching a pattern");
  return result;
}

/**
 * Returns 1 for a match, 0 for none, or BAD_PATTERN for a pattern that is null or not valid. The host keeps a pattern past
 * the call only if it `isPublic`: a compiled pattern cannot be sealed.
 */
export function search(pattern: Bytes | null, text: Bytes, isPublic: bool): i32 {
  if (!pattern) return BAD_PATTERN;
  checkLength(pattern);
  spend(32 + ((pattern.length + text.length) >> 3));
  return withinLimits(regex_match(pattern.start, pattern.length, text.start, text.length, isPublic));
}

/** Returns a pattern's weight without keeping it, or a negative number if it can never be used. */
export function weigh(pattern: Bytes): i32 {
  return pattern.length > MAX_PATTERN_SIZE ? TOO_LARGE : regex_weigh(pattern.start, pattern.length, false);
}

/** The patterns that are written in one rule. */
export class Patterns {
  private seen: Set<string> | null = null;
  private weight: i32 = 0;

  constructor(
    public isPublic: bool,
    /** Whether too many are refused, and not merely compiled against the clock. */
    private isCapped: bool,
  ) {}

  problemWith(pattern: Bytes | null): string | null {
    return pattern && this.add(pattern) ? null : "the pattern is not valid";
  }

  private add(pattern: Bytes): bool {
    checkLength(pattern);
    if (!this.seen) this.seen = new Set<string>();
    const seen = this.seen as Set<string>;
    const text = pattern.toString();
    if (seen.has(text)) return true;
    seen.add(text);
    const weight = withinLimits(regex_weigh(pattern.start, pattern.length, this.isPublic));
    this.weight += weight;
    if (this.weight > MAX_WEIGHT) {
      if (this.isCapped) failLimit("the rule's patterns are too large together; use fewer or simpler ones");
      if (out_of_time()) failForTime("compiling the patterns");
    }
    return weight !== BAD_PATTERN;
  }
}

export function writeLiteral(out: Writer, byte: u32): void {
  if (byte < 0x80 && "\\.+*?()|[]{}^$&~-".includes(String.fromCharCode(byte))) out.byte(0x5c);
  out.byte(byte);
}

/** Writes the class that opens at `open`, and returns where it closes, or -1. */
function writeClass(out: Writer, glob: Bytes, open: i32): i32 {
  const negated = open + 1 < glob.length && glob.at(open + 1) === 0x21;
  const first = negated ? open + 2 : open + 1;
  let close = first + 1;
  while (close < glob.length && glob.at(close) !== CLOSE) close++;
  if (close >= glob.length) return -1;
  out.ascii(negated ? "[^" : "[");
  for (let at = first; at < close; at++) {
    if (glob.at(at) === DASH && at > first && at < close - 1 && glob.at(at - 1) !== DASH) out.byte(DASH);
    else writeLiteral(out, glob.at(at));
  }
  out.byte(CLOSE);
  return close;
}

/** Returns a glob as a regular expression, or null if a bracket is not closed. */
export function globToRegex(glob: Bytes): Bytes | null {
  spend(4 * min(glob.length, MAX_PATTERN_SIZE));
  const out = new Writer();
  out.ascii("(?s)^");
  for (let at = 0; at < glob.length && out.length <= MAX_PATTERN_SIZE; at++) {
    const byte = glob.at(at);
    const anyFolders = byte === STAR && at + 2 < glob.length && glob.at(at + 1) === STAR && glob.at(at + 2) === SLASH;
    if (anyFolders && (at === 0 || glob.at(at - 1) === SLASH)) {
      out.ascii("(?:.*/)?");
      at += 2;
    } else if (byte === STAR) out.ascii(".*");
    else if (byte === 0x3f) out.ascii(".");
    else if (byte === 0x5b) {
      at = writeClass(out, glob, at);
      if (at < 0) return null;
    } else writeLiteral(out, byte);
  }
  out.ascii("$");
  return out.bytes();
}
