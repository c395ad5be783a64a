// HRANDFIELD. The server is only asked for distinct names, so that repeats and values are never held at once.

import { Bytes } from "../abi/bytes";
import { fail, failLimit } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { random_fill, speaks_resp3 } from "../abi/imports/redis";
import { Mark } from "../abi/mark";
import { Args, integerOf } from "../redis/args";
import { Command } from "../redis/command";
import { HashSize } from "../redis/hash-walk";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { loadField } from "./hash-store";
import { FieldValues } from "./replies";
import { admitWork, BATCH_BYTES, MOST_WORK } from "./work";

const MOST_PICKS: i64 = 1_000_000;
const MOST_DISTINCT: i64 = 200_000;
const MOST_NAME_BYTES: i64 = 16 << 20;
/** The names are measured first when more than this many, and more than one in this many, are wanted. */
const FEW: i64 = 16;

/** Returns names from the open hash, which has `length` fields. */
function distinctNames(key: HostBytes, count: i64, length: i64): HostBytes[] {
  let fits = count <= MOST_DISTINCT;
  if (fits && count > FEW && count * FEW > length) {
    const size = HashSize.measure(MOST_WORK);
    fits = size.nameBytes * count <= MOST_NAME_BYTES * size.fields;
  }
  if (!fits) failLimit(`HRANDFIELD picks at most ${MOST_DISTINCT} different fields, with 16 MiB of names; use HSCAN`);
  return Command.named("HRANDFIELD").add(key).add(HostBytes.ofInteger(count)).run().all();
}

/**
 * Draws from `length` fields with repeats, given a random `pool` of as many as can come up. Those drawn so far are
 * moved to its front, so a draw among them is a repeat, and any other takes a new one.
 */
function withRepeats(pool: HostBytes[], count: i32, length: i64): HostBytes[] {
  const random = Bytes.allocate(4 * count);
  random_fill(random.start, random.length);
  const picks = new Array<HostBytes>(count);
  for (let i = 0, seen = 0; i < count; i++) {
    const draw = <i64>((<u64>random.get<u32>(4 * i) * <u64>length) >> 32);
    const at = <i32>(draw < seen ? draw : seen + ((draw - seen) % (pool.length - seen)));
    picks[i] = pool[at];
    if (at < seen) continue;
    pool[at] = pool[seen];
    pool[seen++] = picks[i];
  }
  return picks;
}

function pick(key: HostBytes, count: i64): HostBytes[] {
  if (!Key.openAs(key, Mode.Read, Kind.Hash) || !count) return [];
  if (count < -MOST_PICKS) failLimit(`HRANDFIELD picks at most ${MOST_PICKS} times`);
  const length = Key.length();
  const wanted = min(abs(count), length);
  const pool = distinctNames(key, wanted, length);
  // The length can count fields that have expired.
  return count > 0 || !pool.length ? pool : withRepeats(pool, <i32>-count, pool.length < wanted ? pool.length : length);
}

function replyNames(names: HostBytes[]): void {
  let bytes: i64 = 0;
  for (let i = 0; i < names.length; i++) bytes += names[i].length;
  if (bytes > BATCH_BYTES) admitWork(bytes, bytes);
  Reply.array(names.length);
  for (let i = 0; i < names.length; i++) Reply.text(names[i]);
}

function replyPairs(key: HostBytes, names: HostBytes[]): void {
  const values = new FieldValues(key, names, true).check();
  const nested = speaks_resp3();
  Reply.array(nested ? names.length : 2 * names.length);
  if (!nested) {
    values.send();
    return;
  }
  const mark = Mark.here();
  for (let i = 0; i < names.length; i++) {
    Reply.array(2);
    Reply.text(names[i]);
    Reply.text(loadField(key, names[i]));
    mark.release();
  }
}

export function hrandfield(args: Args): void {
  const key = args.next();
  if (!args.remaining) {
    const names = pick(key, 1);
    Reply.text(names.length ? names[0] : null);
    return;
  }
  const count = integerOf(args.next());
  if (count === i64.MIN_VALUE) fail(`value is out of range, value must between ${-i64.MAX_VALUE} and ${i64.MAX_VALUE}`);
  const withValues = args.remaining > 0;
  if (withValues && (!args.word().is("WITHVALUES") || args.remaining)) fail("syntax error");
  if (withValues && abs(count) > i64.MAX_VALUE / 2) fail("value is out of range");
  if (withValues) replyPairs(key, pick(key, count));
  else replyNames(pick(key, count));
}
