// The commands that work on part of a string, or on its number. Each opens and seals the whole value.

import { conceal } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { Args, integerOf, NOT_AN_INTEGER } from "../redis/args";
import { Command } from "../redis/command";
import { Key, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { loadString, updateString } from "./string-store";
import { incremented } from "./values";

/** These are the least that `proto-max-bulk-len` can be, and its default. */
const LEAST_LIMIT: i64 = 1 << 20;
const DEFAULT_LIMIT: i64 = 512 << 20;

function lengthLimit(): i64 {
  const setting = Command.named("CONFIG").addWord("GET").addWord("proto-max-bulk-len").attempt();
  return setting && setting.count === 2 ? setting.integerAt(1) : DEFAULT_LIMIT;
}

function overwrite(key: HostBytes, plain: HostBytes | null, offset: i64, patch: HostBytes, event: string): void {
  if (offset > LEAST_LIMIT - patch.length) {
    if (offset > lengthLimit() - patch.length) fail("string exceeds maximum allowed size (proto-max-bulk-len)");
    Key.open(key, Mode.Write);
  }
  conceal();
  const result = (plain ? plain : HostBytes.of("")).splice(offset, patch);
  updateString(key, result, event);
  Reply.integer(result.length);
}

function readBitOffset(args: Args): i64 {
  const complaint = "bit offset is not an integer or out of range";
  const offset = integerOf(args.next(), complaint);
  if (offset < 0 || (offset >> 3 >= LEAST_LIMIT && offset >> 3 >= lengthLimit())) fail(complaint);
  return offset;
}

/** Returns 0 past the end. */
function byteAt(plain: HostBytes | null, index: i64): u32 {
  return plain && index < plain.length ? plain.slice(index, 1).read().at(0) : 0;
}

function bitMask(offset: i64): u32 {
  return 0x80 >> <u32>(offset & 7);
}

export function getbit(args: Args): void {
  conceal();
  const key = args.next();
  const offset = readBitOffset(args);
  Reply.flag((byteAt(loadString(key, Mode.Read), offset >> 3) & bitMask(offset)) !== 0);
}

export function setbit(args: Args): void {
  conceal();
  const key = args.next();
  const offset = readBitOffset(args);
  const complaint = "bit is not an integer or out of range";
  const bit = integerOf(args.next(), complaint);
  if (bit & ~1) fail(complaint);
  const plain = loadString(key, Mode.Write);
  const index = offset >> 3;
  const old = byteAt(plain, index);
  const byte = bit ? old | bitMask(offset) : old & ~bitMask(offset);
  if (!plain || index >= plain.length || byte !== old) {
    const patch = Bytes.allocate(1);
    patch.set<u8>(0, <u8>byte);
    updateString(key, (plain ? plain : HostBytes.of("")).splice(index, HostBytes.from(patch)), "setbit");
  }
  Reply.flag((old & bitMask(offset)) !== 0);
}

export function append(args: Args): void {
  const key = args.next();
  const plain = loadString(key, Mode.Write);
  overwrite(key, plain, plain ? plain.length : 0, args.next(), "append");
}

export function setrange(args: Args): void {
  const key = args.next();
  const offset = integerOf(args.next());
  const patch = args.next();
  if (offset < 0) fail("offset is out of range");
  const plain = loadString(key, Mode.Write);
  if (patch.length) overwrite(key, plain, offset, patch, "setrange");
  else Reply.integer(plain ? plain.length : 0);
}

export function getrange(args: Args): void {
  const key = args.next();
  const start = integerOf(args.next());
  const end = integerOf(args.next());
  const plain = loadString(key, Mode.Read);
  const length = plain ? plain.length : 0;
  const first = start < 0 ? max(length + start, 0) : start;
  const last = min(end < 0 ? max(length + end, 0) : end, length - 1);
  if (!plain || first > last || (start < 0 && end < 0 && start > end)) Reply.label("");
  else Reply.text(plain.slice(first, last - first + 1));
}

function increment(key: HostBytes, by: i64): void {
  const value = incremented(loadString(key, Mode.Write), by, NOT_AN_INTEGER);
  updateString(key, HostBytes.ofInteger(value), "incrby");
  Reply.integer(value);
}

/** The amount is as secret as the value. */
export function readAmount(args: Args): i64 {
  conceal();
  return integerOf(args.next());
}

export function incr(args: Args): void {
  increment(args.next(), 1);
}

export function decr(args: Args): void {
  increment(args.next(), -1);
}

export function incrby(args: Args): void {
  const key = args.next();
  increment(key, readAmount(args));
}

export function decrby(args: Args): void {
  const key = args.next();
  const by = readAmount(args);
  if (by === i64.MIN_VALUE) fail("decrement would overflow");
  increment(key, -by);
}
