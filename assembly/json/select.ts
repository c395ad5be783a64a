// The quick way to read a small object: one pass that checks all of the text, builds nodes only for a selection of it,
// and fills their slots. It gives up on anything unusual, errors included, and leaves that to `parse`.

import { allocate, resize } from "../abi/arena";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { spendOnParsing } from "./budget";
import { MAX_DEPTH, parseValue, roomFor, STRETCH } from "./parse";
import { ROOT, Selection, Use } from "./selection";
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

/** The length of a name that is short, plain and has its colon straight after it, or -1. */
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

function selectObject(selection: Selection, parent: i32, from: usize, node: usize, depth: i32): usize {
  let out = node + NODE_SIZE;
  let count = 0;
  let at = inline.always(pastSpace(from + 1));
  const isEmpty = load<u8>(at) === CLOSE_OBJECT;
  while (!isEmpty) {
    let start = at + 1;
    let length = inline.always(commonName(at));
    if (length >= 0) at += length + 3;
    else {
      at = parseName(out, at);
      if (!at) return 0;
      start = changetype<Value>(out).start;
      length = changetype<Value>(out).length;
    }
    at = inline.always(pastSpace(at));
    const byte = <u32>load<u8>(at);
    const name = selection.find(parent, start, length);
    const value = out + NODE_SIZE;
    if (name) {
      if (name.use === Use.Overrides || Slots.at(name.slot)) return 0;
      Slots.fill(name.slot, changetype<Value>(value));
      Value.at(out, Type.String, length).start = start;
      count++;
    }
    if ((byte | 0x20) !== OPEN_OBJECT) {
      at = inline.always(skipScalar(at, byte, value));
      if (name) out = value + NODE_SIZE;
    } else if (!name) at = skipContainer(at, value);
    else {
      at =
        byte === OPEN_OBJECT && name.use === Use.Within && depth < LEVELS
          ? selectObject(selection, name.slot, at, value, depth + 1)
          : parseValue(at, value, MAX_DEPTH - depth);
      out = changetype<Value>(value).next.address;
    }
    if (!at) return 0;
    at = inline.always(pastSpace(at));
    if (load<u8>(at) === CLOSE_OBJECT) break;
    if (load<u8>(at++) !== COMMA) return 0;
  }
  Value.at(node, Type.Object, count).close(out);
  return at + 1;
}

/** The selected members, or null. The selection's slots must be empty, and after a null must be emptied again. */
export function select(text: Text, selection: Selection): Value | null {
  const copy = allocate(STRETCH + PADDING);
  const length = host.text_read(text.handle, copy, <i32>STRETCH);
  if (<usize>length > STRETCH) return null;
  resize(copy, STRETCH + PADDING, length + PADDING);
  spendOnParsing(length);
  Unread.begin(null);
  const start = pastSpace(beginText(copy, length, false));
  if (load<u8>(start) !== OPEN_OBJECT) return null;
  const room = roomFor(length);
  const root = changetype<Value>(allocate(room));
  const stop = selectObject(selection, ROOT, start, root.address, 1);
  if (!stop || pastSpace(stop) !== end) return null;
  // Two nodes past the end have been used as spares.
  resize(root.address, room, root.next.address + 2 * NODE_SIZE - root.address);
  return root;
}
