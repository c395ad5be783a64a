// The commands that read whole strings, or write several.

import { HostBytes } from "../abi/host-bytes";
import { Args } from "../redis/args";
import { Command, deleteKey } from "../redis/command";
import { Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { Reply } from "../redis/reply";
import { StringValues } from "./replies";
import { Lifetime, SetOptions } from "./set-options";
import { loadString } from "./string-store";
import { writeStrings } from "./writes";

export function get(args: Args): void {
  Reply.text(inline.always(loadString(args.next(), Mode.Read)));
}

export function strlen(args: Args): void {
  const plain = loadString(args.next(), Mode.Read);
  Reply.integer(plain ? plain.length : 0);
}

export function mget(args: Args): void {
  new StringValues(args.rest()).reply();
}

export function getdel(args: Args): void {
  const key = args.next();
  const plain = loadString(key, Mode.Write);
  if (plain) deleteKey(key);
  Reply.text(plain);
}

export function getex(args: Args): void {
  const key = args.next();
  const options = new SetOptions(args, false);
  if (args.position > 3 && Key.open(key, Mode.Read) !== Kind.String) {
    // Servers differ in whether a bad time or a bad key comes first. With no string here, theirs changes nothing.
    const native = Command.named("GETEX", args.position);
    for (let i = 1; i < args.position; i++) native.add(HostBytes.at(i));
    native.runIfPresent();
  }
  const plain = loadString(key, Mode.Read);
  if (plain && options.lifetime === Lifetime.Persist) Command.named("PERSIST").add(key).run();
  else if (plain && options.lifetime)
    Command.named("PEXPIREAT")
      .add(key)
      .add(HostBytes.ofInteger(options.expiry("getex")))
      .run();
  Reply.text(plain);
}

function readPairs(args: Args): HostBytes[] {
  args.requireCount(args.remaining % 2 === 0);
  return args.rest();
}

export function mset(args: Args): void {
  writeStrings(readPairs(args), NO_EXPIRY);
  Reply.ok();
}

export function msetnx(args: Args): void {
  const pairs = readPairs(args);
  let allMissing = true;
  for (let i = 0; i < pairs.length && allMissing; i += 2) allMissing = Key.open(pairs[i], Mode.Write) === Kind.None;
  if (allMissing) writeStrings(pairs, NO_EXPIRY);
  Reply.flag(allMissing);
}
