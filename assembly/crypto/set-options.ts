// The options of SET and GETEX, with Redis's own errors. They are never passed on to Redis to parse:
// a misplaced argument may be a secret.

import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { Args, integerOf } from "../redis/args";
import { NO_EXPIRY } from "../redis/key";

export const enum Lifetime {
  Unset,
  Keep,
  Persist,
  Seconds,
  Milliseconds,
  AtSecond,
  AtMillisecond,
}

export function absoluteTime(text: Text, lifetime: Lifetime, command: string): i64 {
  const given = integerOf(text);
  const scale: i64 = lifetime === Lifetime.Seconds || lifetime === Lifetime.AtSecond ? 1000 : 1;
  const base = lifetime < Lifetime.AtSecond ? host.clock_now() : 0;
  if (given <= 0 || given > (i64.MAX_VALUE - base) / scale) fail(`invalid expire time in '${command}' command`);
  return base + given * scale;
}

function lifetimeOf(word: Bytes, isSet: bool): Lifetime {
  if (word.is("EX")) return Lifetime.Seconds;
  if (word.is("PX")) return Lifetime.Milliseconds;
  if (word.is("EXAT")) return Lifetime.AtSecond;
  if (word.is("PXAT")) return Lifetime.AtMillisecond;
  if (isSet) return word.is("KEEPTTL") ? Lifetime.Keep : Lifetime.Unset;
  return word.is("PERSIST") ? Lifetime.Persist : Lifetime.Unset;
}

@unmanaged
export class SetOptions {
  ifMissing: bool = false;
  ifPresent: bool = false;
  returnsOld: bool = false;
  lifetime: Lifetime = Lifetime.Unset;
  private time: Text | null = null;

  constructor(args: Args, isSet: bool) {
    while (args.remaining) {
      const word = args.word();
      if (isSet && word.is("NX") && !this.ifPresent) this.ifMissing = true;
      else if (isSet && word.is("XX") && !this.ifMissing) this.ifPresent = true;
      else if (isSet && word.is("GET")) this.returnsOld = true;
      else {
        const lifetime = lifetimeOf(word, isSet);
        const timed = lifetime >= Lifetime.Seconds;
        if (!lifetime || (this.lifetime && this.lifetime !== lifetime) || (timed && !args.remaining))
          fail("syntax error");
        this.lifetime = lifetime;
        if (timed) this.time = args.next();
      }
    }
  }

  expiry(command: string): i64 {
    const time = this.time;
    return time ? absoluteTime(time, this.lifetime, command) : NO_EXPIRY;
  }
}
