// The one spelling that a `caseless` or a `username` gives to all the ways of writing a name.

import { Bytes, sequenceSize } from "../../abi/bytes";
import { changeCase, foldName } from "../../engine/letter-case";

/** How the spellings of one name are made the same. */
export const enum Spelling {
  Exact,
  Caseless,
  Username,
}

/** Folding can make a text eleven times as long, and takes far longer than lowering its case. */
export const MAX_USERNAME_SIZE = 4096;

/** Returns the size of the white space that starts here, or 0. It is Unicode's, and the byte order mark. */
function spaceAt(text: Bytes, at: i32): i32 {
  const byte = text.at(at);
  if (byte < 0x80) return <i32>(byte === 0x20 || byte - 9 < 5);
  const size = sequenceSize(text.start + at, text.start + text.length);
  if (size === 2) return byte === 0xc2 && (text.at(at + 1) === 0x85 || text.at(at + 1) === 0xa0) ? 2 : 0;
  if (size !== 3) return 0;
  const code = ((byte & 15) << 12) | ((text.at(at + 1) & 0x3f) << 6) | (text.at(at + 2) & 0x3f);
  const isGeneral = code - 0x2000 <= 10 || code - 0x2028 < 2 || code === 0x202f || code === 0x205f;
  return isGeneral || code === 0x1680 || code === 0x3000 || code === 0xfeff ? 3 : 0;
}

function isVisible(byte: u32): bool {
  return byte - 0x21 < 0x5f;
}

function trimmed(text: Bytes): Bytes {
  if (text.length && isVisible(text.at(0)) && isVisible(text.at(text.length - 1))) return text;
  let start = 0;
  let end = text.length;
  while (start < end && spaceAt(text, start)) start += spaceAt(text, start);
  for (let size = 1; size <= 3 && end - size >= start; size++) {
    if (spaceAt(text, end - size) !== size) continue;
    end -= size;
    size = 0;
  }
  return text.slice(start, end);
}

/** Spells a text that may be only a part of a name, so its white space stays. */
export function spellPart(spelling: Spelling, text: Bytes): Bytes {
  return spelling === Spelling.Username ? foldName(text) : changeCase(text, false);
}

export function spell(spelling: Spelling, text: Bytes): Bytes {
  const spelt = spellPart(spelling, trimmed(text));
  // A letter such as U+00A8 folds to a space and an accent.
  return spelling === Spelling.Username ? trimmed(spelt) : spelt;
}
