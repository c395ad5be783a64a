// CEL's patterns are RE2's. Where the host's syntax would read the same text differently, it is rewritten.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { MAX_PATTERN_SIZE, writeLiteral } from "../../patterns";

const BACKSLASH: u32 = 0x5c;
const OPEN: u32 = 0x5b;
const CLOSE: u32 = 0x5d;

function byteAt(pattern: Bytes, at: i32): u32 {
  return at < pattern.length ? pattern.at(at) : 0;
}

/**
 * Returns an escape in the host's syntax, or null if it needs no change. In RE2 the classes and the word boundary know only
 * ASCII.
 */
function meaningOf(letter: u32): string | null {
  const isUpper = !(letter & 0x20);
  const lower = letter | 0x20;
  if (lower === 0x64) return isUpper ? "[^0-9]" : "[0-9]";
  if (lower === 0x77) return isUpper ? "[[:^word:]]" : "[[:word:]]";
  if (lower === 0x73) return isUpper ? "[^\\t\\n\\f\\r ]" : "[\\t\\n\\f\\r ]";
  if (lower === 0x62) return isUpper ? "(?-u:\\B)" : "(?-u:\\b)";
  if (letter === 0x3c) return "<";
  if (letter === 0x3e) return ">";
  return null;
}

/** Returns where the escape ends. */
function writeEscape(out: Writer, pattern: Bytes, start: i32): i32 {
  const letter = byteAt(pattern, start + 1);
  let at = min(start + 2, pattern.length);
  if (letter === 0x51) {
    // From \Q to \E, all is literal.
    while (at < pattern.length && (pattern.at(at) !== BACKSLASH || byteAt(pattern, at + 1) !== 0x45))
      writeLiteral(out, pattern.at(at++));
    return at + 2;
  }
  const meaning = meaningOf(letter);
  if (meaning) out.ascii(meaning);
  else out.append(pattern.slice(start, at));
  return at;
}

/** RE2 has no classes within classes, and no operators on them. Returns where the class ends. */
function writeClass(out: Writer, pattern: Bytes, open: i32): i32 {
  const first = byteAt(pattern, open + 1) === 0x5e ? open + 2 : open + 1;
  out.append(pattern.slice(open, first));
  let at = first;
  while (at < pattern.length && (at === first || pattern.at(at) !== CLOSE)) {
    const byte = pattern.at(at);
    let end = at + 1;
    if (byte === OPEN && byteAt(pattern, end) === 0x3a) {
      // This may start a name, such as [:alpha:].
      for (end++; (byteAt(pattern, end) | 0x20) - 0x61 < 26 || byteAt(pattern, end) === 0x5e;) end++;
      end = byteAt(pattern, end) === 0x3a && byteAt(pattern, end + 1) === CLOSE ? end + 2 : at + 1;
    }
    if (byte === BACKSLASH) end = writeEscape(out, pattern, at);
    else if (end > at + 1 || (byte === 0x2d && pattern.at(at - 1) !== byte)) out.append(pattern.slice(at, end));
    else writeLiteral(out, byte);
    at = end;
  }
  return at;
}

export function fromRe2(pattern: Bytes): Bytes {
  if (pattern.length > MAX_PATTERN_SIZE) return pattern;
  spend(pattern.length);
  const out = new Writer();
  for (let at = 0; at < pattern.length;) {
    if (pattern.at(at) === BACKSLASH) at = writeEscape(out, pattern, at);
    else if (pattern.at(at) === OPEN) at = writeClass(out, pattern, at);
    else out.byte(pattern.at(at++));
  }
  return out.bytes();
}
