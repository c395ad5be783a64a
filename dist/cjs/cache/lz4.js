"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  compress: () => compress,
  decompress: () => decompress
});
module.exports = __toCommonJS(stdin_exports);
const LENGTH_SIZE = 4;
const SHORTEST_MATCH = 4;
const FARTHEST_MATCH = 65535;
const LAST_START = 12;
const LAST_LITERALS = 5;
const LONG = 15;
const SHORT_COPY = 48;
const HASH_BITS = 12;
const seen = new Int32Array(1 << HASH_BITS);
function copy(from, start, to, at, length) {
  if (length >= SHORT_COPY)
    to.set(from.subarray(start, start + length), at);
  else
    for (let index = 0; index < length; index++)
      to[at + index] = from[start + index];
}
function compress(input) {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const output = Buffer.allocUnsafe(LENGTH_SIZE + input.length + Math.ceil(input.length / 255) + 2);
  let end = output.writeUInt32LE(input.length);
  let taken = 0;
  function writeRest(length) {
    for (let rest = length - LONG; rest >= 0; rest -= 255)
      output[end++] = Math.min(rest, 255);
  }
  function writeLiterals(until, matchLength) {
    const length = until - taken;
    output[end++] = Math.min(length, LONG) << 4 | Math.min(matchLength, LONG);
    writeRest(length);
    copy(input, taken, output, end, length);
    end += length;
  }
  seen.fill(0);
  for (let at = 1; at <= input.length - LAST_START; ) {
    const four = view.getInt32(at, true);
    const slot = Math.imul(four, 2654435761) >>> 32 - HASH_BITS;
    const distance = at - seen[slot];
    seen[slot] = at;
    if (distance > FARTHEST_MATCH || view.getInt32(at - distance, true) !== four) {
      at += 1 + (at - taken >> 6);
      continue;
    }
    let until = at + SHORTEST_MATCH;
    while (until < input.length - LAST_LITERALS && input[until] === input[until - distance])
      until++;
    while (at > taken && at > distance && input[at - 1] === input[at - 1 - distance])
      at--;
    writeLiterals(at, until - at - SHORTEST_MATCH);
    end = output.writeUInt16LE(distance, end);
    writeRest(until - at - SHORTEST_MATCH);
    taken = at = until;
  }
  writeLiterals(input.length, 0);
  return output.subarray(0, end);
}
function decompress(input, maxSize) {
  const size = input.readUInt32LE(0);
  check(size <= maxSize);
  const output = Buffer.allocUnsafe(size);
  let at = LENGTH_SIZE;
  let end = 0;
  function readLength(bits) {
    let length = bits;
    for (let more = bits === LONG ? 255 : 0; more === 255; length += more)
      more = input.readUInt8(at++);
    return length;
  }
  for (; ; ) {
    const lengths = input.readUInt8(at++);
    const literals = readLength(lengths >> 4);
    check(at + literals <= input.length && end + literals <= size);
    copy(input, at, output, end, literals);
    at += literals;
    end += literals;
    if (at === input.length)
      break;
    const start = end - input.readUInt16LE(at);
    at += 2;
    const until = end + SHORTEST_MATCH + readLength(lengths & LONG);
    check(start >= 0 && start < end && until <= size);
    while (end < until) {
      const length = Math.min(until - end, end - start);
      copy(output, start, output, end, length);
      end += length;
    }
  }
  check(end === size);
  return output;
}
function check(isSound) {
  if (!isSound)
    throw new Error("the bytes are no LZ4 block");
}
