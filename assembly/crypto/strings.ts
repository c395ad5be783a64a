// The commands that read whole strings, or write several.

import { Text } from "../abi/text";
import { Args } from "../redis/args";
import { Command, deleteKey } from "../redis/command";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { Lifetime, SetOptions } from "./set-options";
import { loadString } from "./string-store";
import { openValue, sealValue } from "./values";

export function get(args: Args): void {
  Reply.text(loadString(args.next(), Mode.Read));
}

export function strlen(args: Args): void {
  const plain = loadString(args.next(), Mode.Read);
  Reply.integer(plain ? plain.length : 0);
}

export function mget(args: Args): void {
  const values = new Array<Text | null>(args.remaining);
  for (let i = 0; i < values.length; i++) {
    const key = args.next();
    if (Key.open(key, Mode.Read) === Kind.String) values[i] = openValue(Key.value(), key);
  }
  Reply.texts(values);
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
    for (let i = 1; i < args.position; i++) native.add(Text.at(i));
    native.run();
  }
  const plain = loadString(key, Mode.Read);
  if (plain && options.lifetime === Lifetime.Persist) Command.named("PERSIST").add(key).run();
  else if (plain && options.lifetime)
    Command.named("PEXPIREAT")
      .add(key)
      .add(Text.ofInteger(options.expiry("getex")))
      .run();
  Reply.text(plain);
}

/** Every value is sealed before the one native command writes any. */
function sealPairs(args: Args, name: string): Command {
  args.requireCount(args.remaining % 2 === 0);
  const command = Command.named(name, args.remaining);
  while (args.remaining) {
    const key = args.next();
    command.add(key).add(sealValue(args.next(), key));
  }
  return command;
}

export function mset(args: Args): void {
  sealPairs(args, "MSET").run();
  Reply.ok();
}

export function msetnx(args: Args): void {
  Reply.integer(sealPairs(args, "MSETNX").run().integerAt(0));
}
