// SET, and the commands that are forms of it.

import { Text } from "../abi/text";
import { Args } from "../redis/args";
import { EventClass, Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { Reply } from "../redis/reply";
import { absoluteTime, Lifetime, SetOptions } from "./set-options";
import { loadString, saveSealed } from "./string-store";
import { sealValue } from "./values";

function replace(key: Text, plain: Text, expiry: i64): void {
  saveSealed(key, sealValue(plain, key), expiry, "set");
  if (expiry !== NO_EXPIRY) Key.notify(key, EventClass.Generic, "expire");
}

export function set(args: Args): void {
  const key = args.next();
  const plain = args.next();
  const options = new SetOptions(args, true);
  const expiry = options.expiry("set");
  const old = options.returnsOld ? loadString(key, Mode.Read) : null;
  const exists = Key.open(key, Mode.Write) !== Kind.None;
  const skipped = exists ? options.ifMissing : options.ifPresent;
  if (!skipped && options.lifetime === Lifetime.Keep) saveSealed(key, sealValue(plain, key), Key.expiry(), "set");
  else if (!skipped) replace(key, plain, expiry);
  if (options.returnsOld || skipped) Reply.text(old);
  else Reply.ok();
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
