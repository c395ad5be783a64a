import { Text } from "../abi/text";
import { Args } from "../redis/args";
import { Command, Leaves } from "../redis/command";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { readAmount } from "./edits";
import { loadField, saveFields, updateFields } from "./hash-store";
import { incremented, openValue, sealValue } from "./values";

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
  Key.openAs(key, Mode.Read, Kind.Hash);
  const values = new Array<Text | null>(args.remaining);
  for (let i = 0; i < values.length; i++) values[i] = loadField(key, args.next());
  Reply.texts(values);
}

/** Every value is sealed before any is written. */
function setFields(args: Args): i32 {
  const key = args.next();
  args.requireCount(args.remaining % 2 === 0);
  const pairs = args.rest();
  Key.openAs(key, Mode.Write, Kind.Hash);
  for (let i = 0; i < pairs.length; i += 2) pairs[i + 1] = sealValue(pairs[i + 1], key, pairs[i]);
  return saveFields(key, pairs, "hset");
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

/** Decrypts the fields and values that a reply has from `first` on. */
function openPairs(key: Text, leaves: Leaves, first: i32, withFields: bool): Array<Text | null> {
  const out: (Text | null)[] = [];
  for (let i = first; i < leaves.count; i += 2) {
    if (withFields) out.push(leaves.at(i));
    out.push(openValue(leaves.at(i + 1), key, leaves.at(i)));
  }
  return out;
}

export function hgetall(args: Args): void {
  const key = args.next();
  const pairs = openPairs(key, Command.named("HGETALL").add(key).run(), 0, true);
  Reply.map(pairs.length / 2);
  for (let i = 0; i < pairs.length; i++) Reply.text(pairs[i]);
}

export function hvals(args: Args): void {
  const key = args.next();
  Reply.texts(openPairs(key, Command.named("HGETALL").add(key).run(), 0, false));
}

export function hscan(args: Args): void {
  const words = args.rest();
  const command = Command.named("HSCAN", words.length);
  for (let i = 0; i < words.length; i++) command.add(words[i]);
  let withValues = true;
  // Every option but this one has an operand.
  for (let i = 2; i < words.length && withValues; i += 2) withValues = !words[i].head(9).is("NOVALUES");

  const leaves = command.run();
  const items = withValues ? openPairs(words[0], leaves, 1, true) : ([] as (Text | null)[]);
  if (!withValues) for (let i = 1; i < leaves.count; i++) items.push(leaves.at(i));
  Reply.array(2);
  Reply.text(leaves.at(0));
  Reply.texts(items);
}
