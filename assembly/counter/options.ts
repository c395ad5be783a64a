import { isDigit } from "../abi/bytes";
import { fail } from "../abi/call";
import { Args, once } from "../redis/args";
import { Counter, Shape } from "./decay";

const DAY: i64 = 86_400_000;
const MAX_INTERVAL: i64 = 36_500 * DAY;

/** A whole number and a unit, as milliseconds. */
export function readInterval(args: Args, name: string): i64 {
  const word = args.word(name);
  let count: i64 = 0;
  let digits = 0;
  for (; digits < word.length && isDigit(word.at(digits)); digits++)
    count = min(count * 10 + (word.at(digits) - 0x30), MAX_INTERVAL + 1);
  const unit = word.slice(digits, word.length);
  let scale: i64 = 0;
  if (unit.is("SEC") || unit.is("S")) scale = 1000;
  else if (unit.is("MIN") || unit.is("M")) scale = 60_000;
  else if (unit.is("MS")) scale = 1;
  else if (unit.is("H")) scale = 3_600_000;
  else if (unit.is("D")) scale = DAY;
  if (!count || (!scale && (unit.length === 0 || unit.at(0) === 0x2e)))
    fail(`${name} must be a whole number above zero followed by a unit, such as 500ms or 10min`);
  if (!scale && !isDigit(word.at(word.length - 1))) fail(`${name} has an unknown unit; use ms, s, sec, m, min, h or d`);
  if (!scale || count > MAX_INTERVAL / scale) fail(`${name} must be a whole number and a unit, of at most 36500d`);
  return count * scale;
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
        once(!isNaN(this.amount), "AMOUNT");
        this.amount = isTake ? args.nonNegative("AMOUNT") : args.number("AMOUNT");
      } else if (word.is("DEGRADE_RATE")) {
        once(!isNaN(this.rate), "DEGRADE_RATE");
        this.rate = args.number("DEGRADE_RATE");
      } else if (word.is("INTERVAL")) {
        once(this.interval > 0, "INTERVAL");
        this.interval = readInterval(args, "INTERVAL");
      } else if (isTake && word.is("CAPACITY")) {
        once(!isNaN(this.capacity), "CAPACITY");
        this.capacity = args.nonNegative("CAPACITY");
      } else if (word.is("DECAY")) {
        once(this.shape >= 0, "DECAY");
        const shape = args.word("DECAY");
        if (!shape.is("STEP") && !shape.is("SMOOTH")) fail("DECAY must be STEP or SMOOTH");
        this.shape = shape.is("STEP") ? Shape.Step : Shape.Smooth;
      } else if (!isTake && word.is("HALFLIFE")) {
        once(this.halfLife > 0, "HALFLIFE");
        this.halfLife = readInterval(args, "HALFLIFE");
      } else fail(`unknown keyword ${word.quoted()}`);
    }
  }

  /** An empty counter with these settings. */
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
