import { Text } from "../abi/text";
import { Args } from "../redis/args";
import { Command } from "../redis/command";
import { HashSize } from "../redis/hash-walk";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { readAmount } from "./edits";
import { loadField, saveFields, updateFields } from "./hash-store";
import { FieldValues, HashValues, Plaintexts } from "./replies";
import { incremented, sealValue } from "./values";
import { MOST_WORK } from "./work";
import { writeFields } from "./writes";

export { hscan } from "./hash-scan";

function readField(args: Args): Text | null {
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
  updateFields(key, [field, sealValue(Text.ofInteger(value), key, field)], "hincrby");
  Reply.integer(value);
}

/** Up to here, the fields' names are held at once, so that values come in the order that HKEYS gives. */
const MOST_ORDERED_FIELDS = 100_000;
const MOST_ORDERED_BYTES = 8 << 20;

function hasShortNames(): bool {
  const size = HashSize.measure(MOST_WORK);
  return size.nameBytes <= MOST_ORDERED_BYTES && size.valueBytes <= MOST_WORK - size.nameBytes;
}

function replyWhole(key: Text, withFields: bool): void {
  const ordered = Key.openAs(key, Mode.Read, Kind.Hash) && Key.length() <= MOST_ORDERED_FIELDS && hasShortNames();
  const names = ordered ? Command.named("HKEYS").add(key).attempt() : null;
  const values: Plaintexts = names ? new FieldValues(key, names.all(), withFields) : new HashValues(key, withFields);
  values.reply();
}

export function hgetall(args: Args): void {
  replyWhole(args.next(), true);
}

export function hvals(args: Args): void {
  replyWhole(args.next(), false);
}
