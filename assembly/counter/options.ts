import { fail } from "../abi/call";
import { Args, failTwice } from "../redis/args";
import { Counter, Shape } from "../values/decay";
import { parseInterval } from "../values/intervals";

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
