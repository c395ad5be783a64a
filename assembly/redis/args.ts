import { allocate } from "../abi/arena";
import { Bytes, startsKeyword } from "../abi/bytes";
import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { text_read_heads } from "../abi/imports/core";
import { parseDecimal, parsedInteger, parseInteger, parseSmallWhole } from "../abi/numbers";

/** A handler is an entry point that the host can call. */
export type Handler = (args: Args) => void;

/** This is longer than any keyword. */
const MAX_WORD = 32;
const MAX_NUMBER = 1024;
/** A slot is a `Bytes`, and then what it views. */
const SLOT_SIZE = 32;
const SLOT_ROOM = 24;
const MAX_PRELOADED = 64;

export const NOT_AN_INTEGER = "value is not an integer or out of range";

/** Fails with `complaint` unless Redis would take the text for an integer. */
export function integerOf(text: HostBytes, complaint: string = NOT_AN_INTEGER): i64 {
  const bytes = text.head(MAX_WORD);
  if (!parseInteger(bytes.start, bytes.length)) fail(complaint);
  return parsedInteger;
}

function failMissing(name: string): void {
  fail(`${name} needs a value`);
}

function failNegative(name: string): void {
  fail(`${name} must not be negative`);
}

// A call has one list of arguments. Its state is in globals, as those need no bounds check.
let count = 0;
let position = 0;
/** These are the end of the arguments that have a slot, and where the slot of argument 0 would be. */
let preloaded = 0;
let slots: usize = 0;

/** These are a command's arguments, read from left to right. Each `name` is for the error message. */
@unmanaged
export class Args {
  /** Starts on the arguments of a call. */
  @inline
  static of(given: i32): Args {
    count = given;
    position = 1;
    preloaded = 0;
    // There is no object, and any reference but null will do.
    return changetype<Args>(1);
  }

  /** This is the position of the next argument. The command's name is at 0. */
  @inline
  get position(): i32 {
    return position;
  }

  @inline
  set position(next: i32) {
    position = next;
  }

  /** This is all that an entry point gets when it is not called as a command. */
  @inline
  get subject(): HostBytes {
    return HostBytes.at(0);
  }

  @inline
  get remaining(): i32 {
    return count - position;
  }

  @inline
  next(name: string = "an argument"): HostBytes {
    if (this.remaining < 1) failMissing(name);
    return HostBytes.at(position++);
  }

  rest(): HostBytes[] {
    const texts = new Array<HostBytes>(this.remaining);
    for (let i = 0; i < texts.length; i++) texts[i] = this.next();
    return texts;
  }

  /** Fetches the starts of the remaining arguments in one call. None of them may be a secret. */
  @inline
  preload(): void {
    const taken = min(this.remaining, MAX_PRELOADED);
    const first = inline.always(allocate(SLOT_SIZE * taken));
    text_read_heads(position, first, taken);
    slots = first - SLOT_SIZE * position;
    preloaded = position + taken;
  }

  /** Returns the next argument's first `limit` bytes, where that is at least `MAX_WORD`. */
  @inline
  head(name: string, limit: i32): Bytes {
    const slot = slots + SLOT_SIZE * position;
    const bytes = changetype<Bytes>(slot);
    if (position >= preloaded || bytes.length > SLOT_ROOM) return this.fetch(name, limit);
    position++;
    bytes.start = slot + offsetof<Bytes>();
    return bytes;
  }

  /** Moves past the next argument if it is the upper-case `keyword`, in any letter case. It sees only preloaded arguments. */
  @inline
  takes(keyword: string): bool {
    const slot = slots + SLOT_SIZE * position;
    if (position >= preloaded) return false;
    if (changetype<Bytes>(slot).length !== keyword.length) return false;
    if (!inline.always(startsKeyword(slot + offsetof<Bytes>(), keyword))) return false;
    position++;
    return true;
  }

  private fetch(name: string, limit: i32): Bytes {
    return this.next(name).head(limit);
  }

  @inline
  word(name: string = "an argument"): Bytes {
    return this.head(name, MAX_WORD);
  }

  /** Returns the next word, which must exist, without moving past it. */
  peek(): Bytes {
    return HostBytes.at(position).head(MAX_WORD);
  }

  @inline
  number(name: string): f64 {
    if (position < preloaded) {
      const slot = slots + SLOT_SIZE * position;
      const start = slot + offsetof<Bytes>();
      const length = changetype<Bytes>(slot).length;
      const whole = inline.always(parseSmallWhole(start, length));
      if (whole >= 0) {
        position++;
        return whole;
      }
    }
    return this.anyNumber(name);
  }

  private anyNumber(name: string): f64 {
    const bytes = this.head(name, MAX_NUMBER + 1);
    const whole = parseSmallWhole(bytes.start, bytes.length);
    if (whole >= 0) return whole;
    const value = bytes.length > MAX_NUMBER ? NaN : parseDecimal(bytes.start, bytes.length);
    if (!isFinite(value)) fail(`${name} must be a finite number`);
    return value;
  }

  @inline
  nonNegative(name: string): f64 {
    const value = this.number(name);
    if (value < 0) failNegative(name);
    return value;
  }

  integer(name: string, least: i64 = 0): i64 {
    const bytes = this.word(name);
    if (!parseInteger(bytes.start, bytes.length) || parsedInteger < least)
      fail(`${name} must be an integer of at least ${least}`);
    return parsedInteger;
  }

  flag(name: string): bool {
    const word = this.word(name);
    if (!word.is("TRUE") && !word.is("FALSE")) fail(`${name} must be true or false`);
    return word.is("TRUE");
  }

  /** Fails with the same error that Redis gives when it checks the count itself. */
  requireCount(holds: bool): void {
    if (!holds) fail(`wrong number of arguments for '${this.subject.head(MAX_WORD).toString().toLowerCase()}' command`);
  }
}

export function failTwice(keyword: string): void {
  fail(`${keyword} is given twice`);
}

/** Fails if an option that may appear once has been seen. */
export function once(seen: bool, keyword: string): void {
  if (seen) failTwice(keyword);
}
