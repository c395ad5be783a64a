// SET, and the commands that are forms of it.

import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import { text_equal_secretly } from "../abi/imports/redis";
import { Mark } from "../abi/mark";
import { parsedInteger, parseInteger } from "../abi/numbers";
import { Args } from "../redis/args";
import { Carrier, Command, requireCarrier } from "../redis/command";
import { EventClass, Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { Reply } from "../redis/reply";
import { requireNative } from "./native";
import { absoluteTime, Lifetime, SetOptions } from "./set-options";
import { loadString, saveSealed, updateString } from "./string-store";
import { sealValue } from "./values";
import { admitWork, BATCH_BYTES, workFor } from "./work";

function replace(key: HostBytes, plain: HostBytes, expiry: i64): void {
  saveSealed(key, sealValue(plain, key), expiry, "set");
  if (expiry !== NO_EXPIRY) Key.notify(key, EventClass.Generic, "expire");
}

/** Writes to the open key. */
function store(key: HostBytes, plain: HostBytes, options: SetOptions, expiry: i64): void {
  if (options.lifetime === Lifetime.Keep) updateString(key, plain, "set");
  else replace(key, plain, expiry);
}

/** Servers differ in whether they write such a value before they drop it, so the server does it. */
function storeExpired(key: HostBytes, plain: HostBytes, expiry: i64): void {
  requireCarrier(Carrier.Set);
  Command.named("SET")
    .add(key)
    .add(sealValue(plain, key))
    .addWord("PXAT")
    .add(HostBytes.ofInteger(expiry))
    .runIfPresent();
}

export function set(args: Args): void {
  const key = args.next();
  const plain = args.next();
  const options = new SetOptions(args, true);
  const expiry = options.expiry("set");
  const comparand = options.comparand;
  const old = options.returnsOld || comparand ? loadString(key, Mode.Read) : null;
  let admitted = options.admits(Key.open(key, Mode.Write) !== Kind.None);
  if (comparand)
    admitted = old ? text_equal_secretly(old.handle, comparand.handle) === options.ifEqual : !options.ifEqual;
  const hasPassed = options.lifetime >= Lifetime.AtSecond && expiry <= clock_now();
  if (admitted && hasPassed) storeExpired(key, plain, expiry);
  else if (admitted) store(key, plain, options, expiry);
  if (options.returnsOld) Reply.text(old);
  else if (admitted) Reply.ok();
  else Reply.nil();
}

/** Servers word this differently, so it gets the server's own error for one pair under a `count` that is not 1. */
function refuseCount(count: i64): void {
  const standIn = HostBytes.of("(redacted)");
  Command.named("MSETEX", 3).add(HostBytes.ofInteger(count)).add(standIn).add(standIn).runIfPresent();
  fail("syntax error");
}

export function msetex(args: Args): void {
  requireNative("MSETEX");
  const word = args.next().head(32);
  const count = parseInteger(word.start, word.length) ? parsedInteger : 0;
  if (count < 1 || count > i32.MAX_VALUE) refuseCount(0);
  if (2 * count > args.remaining) refuseCount(2);
  const pairs = new Array<HostBytes>(2 * <i32>count);
  for (let i = 0; i < pairs.length; i++) pairs[i] = args.next();
  const options = new SetOptions(args, true, true);
  const expiry = options.expiry("msetex");

  let admitted = true;
  let work: i64 = 0;
  for (let i = 0; i < pairs.length && admitted; i += 2) {
    admitted = options.admits(Key.open(pairs[i], Mode.Write) !== Kind.None);
    work += workFor(pairs[i + 1], pairs[i], null);
  }
  if (admitted && work > BATCH_BYTES) admitWork(work, work);
  const mark = Mark.here();
  for (let i = 0; i < pairs.length && admitted; i += 2) {
    Key.open(pairs[i], Mode.Write);
    store(pairs[i], pairs[i + 1], options, expiry);
    mark.release();
  }
  Reply.flag(admitted);
}

export function setnx(args: Args): void {
  const key = args.next();
  const missing = Key.open(key, Mode.Write) === Kind.None;
  if (missing) replace(key, args.next(), NO_EXPIRY);
  Reply.flag(missing);
}

function setWithLifetime(args: Args, lifetime: Lifetime, command: string): void {
  const key = args.next();
  const expiry = absoluteTime(args.next(), lifetime, command);
  Key.open(key, Mode.Write);
  replace(key, args.next(), expiry);
  Reply.ok();
}

export function setex(args: Args): void {
  setWithLifetime(args, Lifetime.Seconds, "setex");
}

export function psetex(args: Args): void {
  setWithLifetime(args, Lifetime.Milliseconds, "psetex");
}

export function getset(args: Args): void {
  const key = args.next();
  const old = loadString(key, Mode.Write);
  replace(key, args.next(), NO_EXPIRY);
  Reply.text(old);
}
