// The quick way to read a small object: one pass that checks all of the text, builds nodes only for a selection of it,
// and fills their slots. It gives up on anything unusual, errors included, and leaves that to `parse`.

import { allocate, arenaRoom, resize } from "../abi/arena";
import { HostBytes } from "../abi/host-bytes";
import { text_read } from "../abi/imports/core";
import { spendOnParsing } from "./budget";
import { MAX_DEPTH, parseValue, roomFor, STRETCH } from "./parse";
import { Name, ROOT, Selection, Use } from "./selection";
import { Slots } from "./slots";
import {
  beginText,
  COLON,
  COMMA,
  end,
  OPEN_ARRAY,
  OPEN_OBJECT,
  PADDING,
  parseNumber,
  parseString,
  parseWord,
  QUOTE,
  skipSpace,
  specialBytes,
} from "./tokens";
import { Unread } from "./unread";
import { NODE_SIZE, Type, Value } from "./value";

/** Selected objects, and skipped containers, may each be this deep. */
const LEVELS = 60;
const CLOSE_OBJECT = OPEN_OBJECT + 2;
const COMMA_AND_QUOTE = COMMA | (QUOTE << 8);
const QUOTE_AND_COLON = QUOTE | (COLON << 8);

/** Like the functions below, it returns where the text goes on, or 0 to give up. It may write to the node `spare`. */
function skipScalar(at: usize, byte: u32, spare: usize): usize {
  if (byte === QUOTE) return inline.always(parseString(spare, at));
  return byte < OPEN_ARRAY ? inline.always(parseNumber(spare, at)) : inline.always(parseWord(spare, at));
}

function pastSpace(at: usize): usize {
  return load<u8>(at) > 0x20 ? at : skipSpace(at);
}

/** Reads a name into `node`, and passes its colon. */
function parseName(node: usize, from: usize): usize {
  let at = pastSpace(from);
  at = load<u8>(at) === QUOTE ? parseString(node, at) : 0;
  if (at) at = inline.always(pastSpace(at));
  return at && load<u8>(at) === COLON ? at + 1 : 0;
}

/** Returns the length of a name that is short, plain and has its colon straight after it, or -1. */
function commonName(at: usize): i32 {
  const length = ctz(inline.always(specialBytes(at + 1)) | 0x10000);
  return load<u8>(at) === QUOTE && load<u16>(at + length, 1) === QUOTE_AND_COLON ? length : -1;
}

function skipContainer(from: usize, spare: usize): usize {
  /** A 1, then a bit for each open container, which is set for an object. */
  let open: u64 = 1;
  let at = from;
  while (at) {
    if (open > 1 && open & 1) {
      const length = inline.always(commonName(at));
      at = length < 0 ? parseName(spare, at) : at + length + 3;
      if (!at) break;
    }
    at = inline.always(pastSpace(at));
    const byte = <u32>load<u8>(at);
    if ((byte | 0x20) === OPEN_OBJECT) {
      if (open >> LEVELS) break;
      open = (open << 1) | <u64>(byte === OPEN_OBJECT);
      at = inline.always(pastSpace(at + 1));
      if (load<u8>(at) !== byte + 2) continue;
    } else at = inline.always(skipScalar(at, byte, spare));
    while (at && load<u8>(at) !== COMMA) {
      at = inline.always(pastSpace(at));
      if (load<u8>(at) === COMMA) break;
      if (load<u8>(at++) !== (open & 1 ? CLOSE_OBJECT : OPEN_ARRAY + 2)) return 0;
      open >>= 1;
      if (open === 1) return at;
    }
    if (at) at++;
  }
  return 0;
}

/** Moves from after a value to the quote that opens the next name, or the brace that ends the object. */
function pastSeparator(from: usize): usize {
  let at = pastSpace(from);
  if (load<u8>(at) === CLOSE_OBJECT) return at;
  if (load<u8>(at) !== COMMA) return 0;
  at = pastSpace(at + 1);
  return load<u8>(at) === QUOTE ? at : 0;
}

function selectContainer(selection: Selection, name: Name, at: usize, node: usize, depth: i32): usize {
  if (load<u8>(at) !== OPEN_OBJECT || name.use !== Use.Within || depth === LEVELS)
    return parseValue(at, node, MAX_DEPTH - depth);
  return selectObject(selection, name.slot, at, node, depth + 1);
}

// Conditions are nested, not joined, as the compiler makes fewer instructions of them so.
function selectObject(selection: Selection, parent: i32, from: usize, node: usize, depth: i32): usize {
  let out = node + NODE_SIZE;
  let count = 0;
  let at = inline.always(pastSpace(from + 1));
  if (load<u8>(at) === QUOTE) {
    while (true) {
      let start = at + 1;
      let length = ctz(inline.always(specialBytes(start)) | 0x10000);
      at = start + length + 2;
      if (load<u16>(at - 2) !== QUOTE_AND_COLON) {
        at = parseName(out, start - 1);
        if (!at) return 0;
        start = changetype<Value>(out).start;
        length = changetype<Value>(out).length;
      }
      const name =
        <u32>(length - 1) < 8 ? selection.findShort(parent, start, length) : selection.find(parent, start, length);
      let byte = <u32>load<u8>(at);
      if (byte <= 0x20) {
        at = inline.always(pastSpace(byte === 0x20 ? at + 1 : at));
        byte = load<u8>(at);
      }
      const value = out + NODE_SIZE;
      if (name) {
        const slot = name.slot;
        if (name.use === Use.Overrides) return 0;
        if (Slots.at(slot)) return 0;
        Slots.fill(slot, changetype<Value>(value));
        Value.at(out, Type.String, length).start = start;
        out = value + NODE_SIZE;
        count++;
      }
      if ((byte | 0x20) !== OPEN_OBJECT) at = inline.always(skipScalar(at, byte, value));
      else if (!name) at = skipContainer(at, value);
      else {
        at = inline.always(selectContainer(selection, name, at, value, depth));
        out = changetype<Value>(value).next.address;
      }
      if (!at) return 0;
      if (load<u16>(at) === COMMA_AND_QUOTE) at++;
      else {
        if (load<u8>(at) === CLOSE_OBJECT) break;
        at = pastSeparator(at);
        if (!at) return 0;
        if (load<u8>(at) !== QUOTE) break;
      }
    }
  }
  if (load<u8>(at) !== CLOSE_OBJECT) return 0;
  Value.at(node, Type.Object, count).close(out);
  return at + 1;
}

/**
 * Returns the selected members, or null if it gives up. The selection's slots must be empty, and after a null must be
 * emptied again.
 */
export function select(text: HostBytes, selection: Selection): Value | null {
  if (arenaRoom() < 16 * <i32>STRETCH) return null;
  // The host writes at the top of the arena, which is then claimed.
  const copy = inline.always(allocate(0));
  const length = text_read(text.handle, copy, <i32>STRETCH);
  const textSize = (min(<usize>length, STRETCH) + PADDING + 7) & ~7;
  const size = <usize>length > STRETCH ? textSize : textSize + roomFor(length);
  inline.always(allocate(size));
  if (<usize>length > STRETCH) return null;
  inline.always(spendOnParsing(length));
  Unread.begin(null);
  const start = pastSpace(beginText(copy, length, false));
  if (load<u8>(start) !== OPEN_OBJECT) return null;
  const root = changetype<Value>(copy + textSize);
  const stop = selectObject(selection, ROOT, start, root.address, 1);
  if (stop !== end && (!stop || skipSpace(stop) !== end)) return null;
  // Two nodes past the end have been used as spares.
  const used = root.next.address + 2 * NODE_SIZE - copy;
  inline.always(resize(copy, size, used));
  return root;
}
