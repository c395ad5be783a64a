// CRYPTO.RENAME and CRYPTO.COPY: the native command, then the values sealed under the new name.

import { fail } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { Args, integerOf } from "../redis/args";
import { Command } from "../redis/command";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { updateFields } from "./hash-store";
import { saveSealed } from "./string-store";
import { openValue, sealValue } from "./values";

/** Made before anything moves, so that a value that does not open changes nothing. */
class Rebound {
  private whole: Text | null = null;
  private pairs: Text[] = [];

  constructor(
    from: Text,
    private to: Text,
  ) {
    if (!from.equals(to)) this.read(from, to);
  }

  private read(from: Text, to: Text): void {
    const kind = Key.open(from, Mode.Read);
    if (kind === Kind.String) this.whole = sealValue(openValue(Key.value(), from), to);
    if (kind !== Kind.Hash) return;
    const leaves = Command.named("HGETALL").add(from).run();
    for (let i = 0; i < leaves.count; i += 2) {
      const field = leaves.at(i);
      this.pairs.push(field);
      this.pairs.push(sealValue(openValue(leaves.at(i + 1), from, field), to, field));
    }
  }

  save(): void {
    const whole = this.whole;
    if (whole && Key.openAs(this.to, Mode.Write, Kind.String)) saveSealed(this.to, whole, Key.expiry(), "set");
    updateFields(this.to, this.pairs, "hset");
  }
}

export function rename(args: Args): void {
  const from = args.next();
  const to = args.next();
  const rebound = new Rebound(from, to);
  Command.named("RENAME").add(from).add(to).run();
  rebound.save();
  Reply.ok();
}

export function copy(args: Args): void {
  const words = args.rest();
  const command = Command.named("COPY", words.length);
  for (let i = 0; i < words.length; i++) command.add(words[i]);
  let database: i64 = -1;
  for (let i = 2; i < words.length; i++) {
    const word = words[i].head(8);
    if (word.is("DB") && i + 1 < words.length) database = integerOf(words[++i]);
    else if (!word.is("REPLACE")) fail("syntax error");
  }

  const rebound = new Rebound(words[0], words[1]);
  const copied = command.run().integerAt(0);
  if (copied) {
    const home = database < 0 ? -1 : host.select_database(<i32>database);
    rebound.save();
    if (home >= 0) host.select_database(home);
  }
  Reply.integer(copied);
}
