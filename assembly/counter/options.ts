import { Bytes, isDigit } from "../abi/bytes";
import { fail } from "../abi/call";
import { Args, failTwice } from "../redis/args";
import { Counter, Shape } from "./decay";

const DAY: i64 = 86_400_000;
const MAX_INTERVAL: i64 = 36_500 * DAY;

// The units, as little-endian ASCII.
const S: u32 = 0x73;
const M: u32 = 0x6d;
const H: u32 = 0x68;
const D: u32 = 0x64;
const MS: u32 = 0x736d;
const SEC: u32 = 0x636573;
const MIN: u32 = 0x6e696d;

/** The milliseconds in a unit, of any letter case, or 0. */
function scaleOf(start: usize, length: i32): i64 {
  const letters = load<u32>(start) | 0x202020;
  if (length === 1) {
    const letter = letters & 0xff;
    return letter === S ? 1000 : letter === M ? 60_000 : letter === H ? 3_600_000 : letter === D ? DAY : 0;
  }
  if (length === 2) return (letters & 0xffff) === MS ? 1 : 0;
  if (length !== 3) return 0;
  return (letters & 0xffffff) === SEC ? 1000 : (letters & 0xffffff) === MIN ? 60_000 : 0;
}

function failInterval(name: string, word: Bytes, digits: i32, count: i64, scale: i64): void {
  if (!count || (!scale && (digits === word.length || word.at(digits) === 0x2e)))
    fail(`${name} must be a whole number above zero followed by a unit, such as 500ms or 10min`);
  if (!scale && !isDigit(word.at(word.length - 1))) fail(`${name} has an unknown unit; use ms, s, sec, m, min, h or d`);
  fail(`${name} must be a whole number and a unit, of at most 36500d`);
}

/** A whole number and a unit, as milliseconds. */
export function parseInterval(word: Bytes, name: string): i64 {
  const start = word.start;
  const length = word.length;
  let count: i64 = 0;
  let digits = 0;
  for (; digits < length && isDigit(load<u8>(start + digits)); digits++)
    count = min(count * 10 + (load<u8>(start + digits) - 0x30), MAX_INTERVAL + 1);
  const scale = scaleOf(start + digits, length - digits);
  // As doubles, which cannot overflow.
  if (!count || !scale || <f64>count * <f64>scale > <f64>MAX_INTERVAL) failInterval(name, word, digits, count, scale);
  return count * scale;
}

export function readInterval(args: Args, name: string): i64 {
  const word = args.word(name);
  return inline.always(parseInterval(word, name));
}

/** The keyword options of DC.INCR and DC.TAKE. A number that was not given is NaN. */
@unmanaged
export class Options {
  amount: f64 = NaN;
  capacity: f64 = NaN;
  private rate: f64 = NaN;
  private interval: i64 = 0;
  private halfLife: i64 = 0;
  private shape: Shape = -1;

  constructor(args: Args, isTake: bool) {
    args.preload();
    while (args.remaining) {
      const word = args.word();
      if (word.is("AMOUNT")) {
        if (!isNaN(this.amount)) failTwice("AMOUNT");
        this.amount = isTake ? args.nonNegative("AMOUNT") : args.number("AMOUNT");
      } else if (word.is("DEGRADE_RATE")) {
        if (!isNaN(this.rate)) failTwice("DEGRADE_RATE");
        this.rate = args.number("DEGRADE_RATE");
      } else if (word.is("INTERVAL")) {
        if (this.interval > 0) failTwice("INTERVAL");
        this.interval = readInterval(args, "INTERVAL");
      } else if (isTake && word.is("CAPACITY")) {
        if (!isNaN(this.capacity)) failTwice("CAPACITY");
        this.capacity = args.nonNegative("CAPACITY");
      } else if (word.is("DECAY")) {
        if (this.shape >= 0) failTwice("DECAY");
        const shape = args.word("DECAY");
        if (!shape.is("STEP") && !shape.is("SMOOTH")) fail("DECAY must be STEP or SMOOTH");
        this.shape = shape.is("STEP") ? Shape.Step : Shape.Smooth;
      } else if (!isTake && word.is("HALFLIFE")) {
        if (this.halfLife > 0) failTwice("HALFLIFE");
        this.halfLife = readInterval(args, "HALFLIFE");
      } else fail(`unknown keyword ${word.quoted()}`);
    }
  }

  /** An empty counter with these settings. */
  @inline
  counter(now: i64): Counter {
    if (this.halfLife) {
      if (this.interval || !isNaN(this.rate) || this.shape >= 0)
        fail("HALFLIFE cannot be used with DEGRADE_RATE, INTERVAL or DECAY");
      return Counter.create(Shape.HalfLife, 0, this.halfLife, now);
    }
    if (isNaN(this.rate)) fail("DEGRADE_RATE is missing");
    if (!this.interval) fail("INTERVAL is missing");
    return Counter.create(max(this.shape, Shape.Step), this.rate, this.interval, now);
  }
}
