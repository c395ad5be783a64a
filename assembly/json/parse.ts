// An RFC 8259 parser that writes flat nodes in one pass.

import { allocate, resize } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { failLimit } from "../abi/call";
import { byteOffset, Reason } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { text_read } from "../abi/imports/core";
import { isLate, MAX_PARSED, spendOnParsing } from "./budget";
import {
  beginText,
  COLON,
  COMMA,
  end,
  OPEN_ARRAY,
  OPEN_OBJECT,
  origin,
  PADDING,
  parseNumber,
  parseString,
  parseWord,
  problem,
  problemOffset,
  QUOTE,
  reject,
  setProblem,
  skipSpace,
} from "./tokens";
import { Reader, skipWholeNumbers, Unread } from "./unread";
import { NODE_SIZE, Type, Value } from "./value";

export const MAX_DEPTH = 128;
const TOO_DEEP = "it is nested deeper than 128 levels";

const TOO_MANY = "parsing ran over its budget of 64 MiB of memory, at 16 bytes for each value";
const TOO_SLOW = "parsing ran over its budget of time";

/** How much text is parsed between two looks at the budget. */
export const STRETCH: usize = 32 << 10;

/** No node lies past this, nor will before the next look at the budget. */
let reach: usize = 0;

/** The containers that are open. */
const STACK = memory.data(4 * (MAX_DEPTH + 1));

/** Returns the most room that a text's nodes can take. Each node but the open containers takes at least two bytes of text. */
export function roomFor(length: usize): usize {
  return (length / 2 + MAX_DEPTH + 4) * NODE_SIZE;
}

/**
 * Checks the budget between two stretches, with the innermost container on the stack too. It returns where the next node
 * goes, or 0.
 */
function pause(at: usize, nodesEnd: usize, depth: i32): usize {
  const out = Unread.drop(STACK + 4, depth, nodesEnd);
  if (out > MAX_PARSED || isLate()) {
    setProblem(out > MAX_PARSED ? TOO_MANY : TOO_SLOW);
    return 0;
  }
  reach = max(reach, out + roomFor(min(STRETCH, end - at)));
  return out;
}

/** Reads one value of at most `levels` into `nodes`. Returns where the text goes on, or 0. */
export function parseValue(from: usize, nodes: usize, levels: i32): usize {
  let at = from;
  let out = nodes;
  let depth = 0;
  let parent = Value.null;
  /** What ends `parent`. */
  let closer: u32 = 0;
  let count = 0;
  let stretchEnd = from + STRETCH;
  while (at) {
    if (at > stretchEnd) {
      store<Value>(STACK + 4 * depth, parent);
      out = pause(at, out, depth);
      if (!out) return 0;
      parent = load<Value>(STACK + 4 * depth);
      if (Unread.isOpen() && parent.is(Type.Array)) at = skipWholeNumbers(at);
      stretchEnd = at + STRETCH;
    }
    if (load<u8>(at) <= 0x20) at = skipSpace(at);
    if (closer === OPEN_OBJECT + 2) {
      if (load<u8>(at) !== QUOTE) return reject(at, "a member's name was expected, in double quotes");
      at = inline.always(parseString(out, at));
      if (!at) return 0;
      out += NODE_SIZE;
      if (load<u8>(at) !== COLON) {
        at = skipSpace(at);
        if (load<u8>(at) !== COLON) return reject(at, "a colon was expected");
      }
      if (load<u8>(++at) <= 0x20) at = skipSpace(at);
    }

    const byte = <u32>load<u8>(at);
    const node = out;
    out += NODE_SIZE;
    count++;
    if (byte === QUOTE) at = inline.always(parseString(node, at));
    else if (byte < OPEN_ARRAY) at = inline.always(parseNumber(node, at));
    else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      if (depth === levels) return reject(at, TOO_DEEP);
      if (depth) parent.length = count;
      store<Value>(STACK + 4 * depth++, parent);
      parent = Value.at(node, byte === OPEN_ARRAY ? Type.Array : Type.Object);
      parent.sourceOffset = <i32>(at - origin);
      closer = byte + 2;
      count = 0;
      if (load<u8>(++at) <= 0x20) at = skipSpace(at);
      if (load<u8>(at) !== closer) continue;
    } else at = parseWord(node, at);
    if (!at) return 0;

    while (load<u8>(at) !== COMMA || !depth) {
      if (load<u8>(at) <= 0x20) at = skipSpace(at);
      if (!depth) return at;
      if (load<u8>(at) === COMMA) break;
      if (load<u8>(at) !== closer) return reject(at, "a comma or a closing bracket was expected");
      at++;
      parent.length = count;
      parent.close(out);
      parent = load<Value>(STACK + 4 * --depth);
      closer = (parent.is(Type.Object) ? OPEN_OBJECT : OPEN_ARRAY) + 2;
      count = parent.length;
    }
    at++;
  }
  return 0;
}

function nameCommonMistake(text: Bytes): void {
  const found = text.at(problemOffset);
  let before = problemOffset - 1;
  while (before > 0 && text.at(before) <= 0x20) before--;
  if (text.length > 1 && (text.at(0) >= 0xfe || !text.at(0) !== !text.at(1)))
    setProblem("it looks like UTF-16; save it as UTF-8");
  else if (found === 0x23 || found === 0x2f) setProblem("JSON has no comments");
  else if (found === 0x60) setProblem("JSON has no backticks; remove the Markdown fence");
  else if (found === 0x27) setProblem("JSON has no single quotes");
  else if ((found | 0x20) === OPEN_OBJECT + 2 && before > 0 && text.at(before) === COMMA)
    setProblem("a comma comes before a closing bracket");
}

/**
 * Copies a text of `length` bytes into the arena and parses it. It returns null if it is not JSON. With `spelled`, its
 * fractions print as they were written; such a value must not outlive the call. It fails by itself for want of time or
 * memory.
 */
export function parse(text: HostBytes, length: i32, spelled: bool = false, reader: Reader | null = null): Value | null {
  spendOnParsing(length);
  Unread.begin(reader);
  const copy = allocate(length + PADDING);
  text_read(text.handle, copy, length);
  const start = beginText(copy, length, spelled);

  // What is not needed is given back untouched.
  const room = roomFor(length);
  const nodes = allocate(room);
  reach = nodes + roomFor(min(STRETCH, length));
  const stop = parseValue(start, nodes, MAX_DEPTH);
  if (stop && stop !== end) reject(stop, "there is more text after the value");
  const used: usize = stop === end ? changetype<Value>(nodes).next.address : 0;
  Unread.finish();
  resize(nodes, room, min(room, (used && <usize>length <= STRETCH ? used : reach) - nodes));
  if (used) return changetype<Value>(nodes);
  if (problem === TOO_MANY || problem === TOO_SLOW) failLimit(problem);
  nameCommonMistake(Bytes.view(origin, length));
  return null;
}

/** Refuses the call with the reason why `parse` has just failed. The error never quotes the text. */
export function failToParse(reason: Reason): void {
  if (problem === TOO_DEEP) reason.asLimit().failAt(byteOffset(problemOffset), problem);
  reason.about(": not valid JSON").failAt(byteOffset(problemOffset), problem);
}
