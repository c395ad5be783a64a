import { allocate } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { case_change, name_fold } from "../abi/imports/core";
import { spend } from "../json/budget";

function isAscii(text: Bytes): bool {
  const start = text.start;
  let at = 0;
  for (; text.length - at > 16; at += 16) if (i8x16.bitmask(v128.load(start + at))) return false;
  return !(i8x16.bitmask(v128.load(start + at)) & ((1 << (text.length - at)) - 1));
}

/** Changes a text's letter case. Beyond ASCII the host does it, as AssemblyScript's library gets a final sigma wrong. */
export function changeCase(text: Bytes, toUpper: bool): Bytes {
  if (isAscii(text)) return changeAsciiCase(text, toUpper);
  spend(1 + 2 * text.length + (text.length >> 2));
  const changed = Bytes.allocate(3 * text.length);
  changed.length = case_change(text.start, text.length, toUpper, changed.start);
  return changed;
}

/** Folds a name into `room` bytes. The result has the whole length, even if that is more than `room`. */
function foldInto(text: Bytes, room: i32): Bytes {
  spend(4 * room);
  const folded = Bytes.allocate(room);
  folded.length = name_fold(text.start, text.length, folded.start, room);
  return folded;
}

/** Applies NFKC and Unicode's case folding. */
export function foldName(text: Bytes): Bytes {
  if (isAscii(text)) return changeAsciiCase(text, false);
  const folded = foldInto(text, 2 * text.length);
  return folded.length <= 2 * text.length ? folded : foldInto(text, folded.length);
}

/** Changes the case of ASCII letters, and leaves other letters as they are. */
export function changeAsciiCase(text: Bytes, toUpper: bool): Bytes {
  spend(1 + (text.length >> 2));
  const first = i8x16.splat(toUpper ? 0x61 : 0x41);
  const length = text.length;
  const out = allocate(length + 16);
  for (let at = 0; at < length; at += 16) {
    const block = v128.load(text.start + at);
    const isLetter = i8x16.lt_u(i8x16.sub(block, first), i8x16.splat(26));
    v128.store(out + at, v128.xor(block, v128.and(isLetter, i8x16.splat(0x20))));
  }
  return Bytes.view(out, length);
}
