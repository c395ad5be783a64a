import { HostBytes } from "../abi/host-bytes";
import { Args } from "../redis/args";
import { Command } from "../redis/command";
import { HashSize } from "../redis/hash-walk";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { readAmount } from "./edits";
import { loadField, saveFields, updateFields } from "./hash-store";
import { FieldValues, HashValues, PairValues, Plaintexts } from "./replies";
import { incremented, sealValue } from "./values";
import { MOST_WORK } from "./work";
import { writeFields } from "./writes";

export { hscan } from "./hash-scan";

function readField(args: Args): HostBytes | null {
  const key = args.next();
  Key.openAs(key, Mode.Read, Kind.Hash);
  return loadField(key, args.next());
}

export function hget(args: Args): void {
  Reply.text(readField(args));
}

export function hstrlen(args: Args): void {
  const plain = readField(args);
  Reply.integer(plain ? plain.length : 0);
}

export function hmget(args: Args): void {
  const key = args.next();
  new FieldValues(key, args.rest()).reply();
}

function setFields(args: Args): i32 {
  const key = args.next();
  args.requireCount(args.remaining % 2 === 0);
  return writeFields(key, args.rest());
}

export function hset(args: Args): void {
  Reply.integer(setFields(args));
}

export function hmset(args: Args): void {
  setFields(args);
  Reply.ok();
}

export function hsetnx(args: Args): void {
  const key = args.next();
  const field = args.next();
  Key.openAs(key, Mode.Write, Kind.Hash);
  const missing = !Key.field(field);
  if (missing) saveFields(key, [field, sealValue(args.next(), key, field)], "hset");
  Reply.flag(missing);
}

export function hincrby(args: Args): void {
  const key = args.next();
  const field = args.next();
  const by = readAmount(args);
  Key.openAs(key, Mode.Write, Kind.Hash);
  const value = incremented(loadField(key, field), by, "hash value is not an integer");
  updateFields(key, [field, sealValue(HostBytes.ofInteger(value), key, field)], "hincrby");
  Reply.integer(value);
}

/** Up to here, the fields' names are held at once, so that values come in the order that HKEYS gives. */
const MOST_ORDERED_FIELDS = 100_000;
const MOST_ORDERED_BYTES = 8 << 20;

function wholeHash(key: HostBytes, withFields: bool): Plaintexts {
  if (Key.openAs(key, Mode.Read, Kind.Hash) && Key.length() <= MOST_ORDERED_FIELDS) {
    const size = HashSize.measure(MOST_WORK);
    const bytes = size.nameBytes + size.valueBytes;
    const pairs = bytes <= MOST_ORDERED_BYTES ? Command.named("HGETALL").add(key).attempt() : null;
    if (pairs) return new PairValues(key, pairs, withFields);
    const isOrdered = size.nameBytes <= MOST_ORDERED_BYTES && bytes <= MOST_WORK;
    const names = isOrdered ? Command.named("HKEYS").add(key).attempt() : null;
    if (names) return new FieldValues(key, names.all(), withFields);
  }
  return new HashValues(key, withFields);
}

export function hgetall(args: Args): void {
  wholeHash(args.next(), true).reply();
}

export function hvals(args: Args): void {
  wholeHash(args.next(), false).reply();
}
