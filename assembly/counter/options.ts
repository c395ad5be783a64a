import { fail } from "../abi/call";
import { Args, failTwice } from "../redis/args";
import { Counter, Shape } from "../values/decay";
import { parseInterval } from "../values/intervals";

export function readInterval(args: Args, name: string): i64 {
  const word = args.word(name);
  return inline.always(parseInterval(word, name));
}

function readDecay(args: Args): Shape {
  const word = args.word("DECAY");
  if (!word.is("STEP") && !word.is("SMOOTH")) fail("DECAY must be STEP or SMOOTH");
  return word.is("STEP") ? Shape.Step : Shape.Smooth;
}

function failUnknown(args: Args): void {
  fail(`unknown keyword ${args.word().quoted()}`);
}

/**
 * These are the keyword options of DC.INCR or DC.TAKE, once `read` has run. A number that was not given is NaN. They are static,
 * as a global needs no bounds check.
 */
export namespace Options {
  export let amount: f64 = NaN;
  export let capacity: f64 = NaN;
  let rate: f64 = NaN;
  /** For `HalfLife`, this is the half-life. */
  let interval: i64 = 0;
  let shape: Shape = Shape.Step;

  export function read(args: Args, isTake: bool): void {
    amount = capacity = rate = NaN;
    interval = 0;
    shape = -1;
    let halfLife: i64 = 0;
    args.preload();
    // A round takes the options that come in the usual order, with one test for each.
    while (args.remaining) {
      const first = args.position;
      if (args.takes("AMOUNT")) {
        if (!isNaN(amount)) failTwice("AMOUNT");
        amount = isTake ? args.nonNegative("AMOUNT") : args.number("AMOUNT");
      }
      if (isTake && args.takes("CAPACITY")) {
        if (!isNaN(capacity)) failTwice("CAPACITY");
        capacity = args.nonNegative("CAPACITY");
      }
      if (args.takes("DEGRADE_RATE")) {
        if (!isNaN(rate)) failTwice("DEGRADE_RATE");
        rate = args.number("DEGRADE_RATE");
      }
      if (args.takes("INTERVAL")) {
        if (interval > 0) failTwice("INTERVAL");
        interval = inline.always(readInterval(args, "INTERVAL"));
      }
      if (args.position !== first) continue;
      if (args.takes("DECAY")) {
        if (shape >= 0) failTwice("DECAY");
        shape = readDecay(args);
      } else if (!isTake && args.takes("HALFLIFE")) {
        if (halfLife > 0) failTwice("HALFLIFE");
        halfLife = readInterval(args, "HALFLIFE");
      } else failUnknown(args);
    }
    if (isTake ? isNaN(capacity) : isNaN(amount)) fail(isTake ? "CAPACITY is missing" : "AMOUNT is missing");
    if (halfLife) takeHalfLife(halfLife);
    if (isNaN(rate)) fail("DEGRADE_RATE is missing");
    if (!interval) fail("INTERVAL is missing");
  }

  function takeHalfLife(halfLife: i64): void {
    if (interval || !isNaN(rate) || shape >= 0) fail("HALFLIFE cannot be used with DEGRADE_RATE, INTERVAL or DECAY");
    shape = Shape.HalfLife;
    rate = 0;
    interval = halfLife;
  }

  /** Returns an empty counter with these settings. */
  export function counter(now: i64): Counter {
    return Counter.create(max(shape, Shape.Step), rate, interval, now);
  }
}
