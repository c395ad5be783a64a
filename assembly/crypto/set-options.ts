// The options of SET, MSETEX and GETEX, with Redis's own errors. They are never passed on to Redis to parse:
// a misplaced argument may be a secret.

import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import { Args, integerOf } from "../redis/args";
import { NO_EXPIRY } from "../redis/key";

/** A lifetime says what a write does to its key's expiry. */
export const enum Lifetime {
  Unset,
  Keep,
  Persist,
  Seconds,
  Milliseconds,
  AtSecond,
  AtMillisecond,
}

export function absoluteTime(text: HostBytes, lifetime: Lifetime, command: string): i64 {
  const given = integerOf(text);
  const scale: i64 = lifetime === Lifetime.Seconds || lifetime === Lifetime.AtSecond ? 1000 : 1;
  const base = lifetime < Lifetime.AtSecond ? clock_now() : 0;
  if (given <= 0 || given > (i64.MAX_VALUE - base) / scale) fail(`invalid expire time in '${command}' command`);
  return base + given * scale;
}

export function lifetimeOf(word: Bytes, isSet: bool): Lifetime {
  if (word.is("EX")) return Lifetime.Seconds;
  if (word.is("PX")) return Lifetime.Milliseconds;
  if (word.is("EXAT")) return Lifetime.AtSecond;
  if (word.is("PXAT")) return Lifetime.AtMillisecond;
  if (isSet) return word.is("KEEPTTL") ? Lifetime.Keep : Lifetime.Unset;
  return word.is("PERSIST") ? Lifetime.Persist : Lifetime.Unset;
}

/** These are the options of SET, and of the commands that share some of them. */
@unmanaged
export class SetOptions {
  ifMissing: bool = false;
  ifPresent: bool = false;
  returnsOld: bool = false;
  lifetime: Lifetime = Lifetime.Unset;
  /** This is what IFEQ or IFNE compares the plaintext with. */
  comparand: HostBytes | null = null;
  ifEqual: bool = false;
  private time: HostBytes | null = null;

  /** Reads the options or, with `ofMany`, those of MSETEX, which neither returns nor compares a value. */
  constructor(args: Args, isSet: bool, ofMany: bool = false) {
    const readsOld = isSet && !ofMany;
    while (args.remaining) {
      const word = args.word();
      if (isSet && word.is("NX") && !this.ifPresent && !this.comparand) this.ifMissing = true;
      else if (isSet && word.is("XX") && !this.ifMissing && !this.comparand) this.ifPresent = true;
      else if (readsOld && word.is("GET")) this.returnsOld = true;
      else if (readsOld && (word.is("IFEQ") || word.is("IFNE"))) this.readComparison(args, word.is("IFEQ"));
      else if (readsOld && (word.is("IFDEQ") || word.is("IFDNE")))
        fail("IFDEQ and IFDNE are not supported, as DIGEST sees only ciphertext; use IFEQ or IFNE");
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

  private readComparison(args: Args, ifEqual: bool): void {
    if (this.ifMissing || this.ifPresent || this.comparand || !args.remaining) fail("syntax error");
    this.comparand = args.next();
    this.ifEqual = ifEqual;
  }

  /** Returns whether NX and XX let a key be written. */
  admits(exists: bool): bool {
    return exists ? !this.ifMissing : !this.ifPresent;
  }

  expiry(command: string): i64 {
    const time = this.time;
    return time ? absoluteTime(time, this.lifetime, command) : NO_EXPIRY;
  }
}
