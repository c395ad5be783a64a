// A counter's value as a pure function of its state and the time, in Unix milliseconds.

import { allocate } from "../abi/arena";

/** How a counter decays: by its rate at the end of each interval, by its rate spread evenly over it, or by halving. */
export const enum Shape {
  Step,
  Smooth,
  HalfLife,
}

/** A value at or below this is zero. */
export const EPSILON = 1e-9;
export const NEVER: i64 = i64.MAX_VALUE;
/** Times and intervals are stored in six bytes. */
export const MAX_STORED: i64 = (1 << 48) - 1;
/** Any later time counts as never, because clients read times as doubles. */
const LAST_TIME: i64 = (1 << 53) - 1;

/** A level that decays over time, with the settings by which it does. */
@unmanaged
export class Counter {
  /** The value at `anchor`. */
  level: f64 = 0;
  rate: f64 = 0;
  /** The interval in milliseconds, which is at least 1. For `HalfLife`, it is the half-life. */
  interval: i64 = 0;
  /** The time at which the value was `level`. For `Step`, it is the start of an interval. */
  anchor: i64 = 0;
  /** An expiry that the user gave the key. */
  deadline: i64 = 0;
  shape: Shape = Shape.Step;

  /** Returns an empty counter. */
  @inline
  static create(shape: Shape, rate: f64, interval: i64, now: i64): Counter {
    const counter = changetype<Counter>(inline.always(allocate(offsetof<Counter>())));
    counter.level = 0;
    counter.rate = rate;
    counter.interval = interval;
    counter.anchor = now;
    counter.deadline = NEVER;
    counter.shape = shape;
    return counter;
  }

  /** Returns the value at a time. Before the anchor, which only a clock that stepped back can be, the value is the level. */
  valueAt(time: i64): f64 {
    const elapsed = time - this.anchor;
    let value = this.level;
    if (elapsed > 0) {
      if (this.shape === Shape.Step) value -= <f64>(elapsed / this.interval) * this.rate;
      else if (this.shape === Shape.Smooth) value -= (<f64>elapsed / <f64>this.interval) * this.rate;
      else value *= Math.pow(2, -(<f64>elapsed / <f64>this.interval));
    }
    return value <= EPSILON ? 0 : min(value, f64.MAX_VALUE);
  }

  /** Folds the decay so far into the level. */
  @inline
  advance(now: i64): void {
    const elapsed = now - this.anchor;
    if (elapsed <= 0 || (this.shape === Shape.Step && elapsed < this.interval && this.level > EPSILON)) return;
    this.moveAnchor(now, elapsed);
  }

  private moveAnchor(now: i64, elapsed: i64): void {
    this.level = this.valueAt(now);
    this.anchor = this.shape === Shape.Step ? now - (elapsed % this.interval) : now;
  }

  /** Returns the first millisecond, from the anchor on, at which the value is at most `target`, which is not negative. */
  timeToReach(target: f64): i64 {
    const floor = target > EPSILON ? target : EPSILON;
    if (this.level <= floor) return this.anchor;
    if (this.shape !== Shape.HalfLife && this.rate <= 0) return NEVER;
    if (this.shape !== Shape.Step) return this.timeToGlide(target, floor);
    // This does the same sums as `valueAt` does, after that many steps and after one fewer.
    const steps = ceil((this.level - floor) / this.rate);
    const wait = steps * <f64>this.interval;
    const isFirst = this.level - steps * this.rate <= floor && this.level - (steps - 1) * this.rate > floor;
    return isFirst && wait < <f64>(LAST_TIME - this.anchor) ? this.anchor + <i64>wait : this.search(target);
  }

  private timeToGlide(target: f64, floor: f64): i64 {
    const intervals = this.shape === Shape.HalfLife ? Math.log2(this.level / floor) : (this.level - floor) / this.rate;
    const wait = ceil(intervals * <f64>this.interval);
    const guess = wait < <f64>(LAST_TIME - this.anchor) ? this.anchor + <i64>wait : LAST_TIME;
    if (this.valueAt(guess) <= target && this.valueAt(guess - 1) > target) return guess;
    return this.search(target);
  }

  /** Finds the time by bisection when rounding has put the formula's answer off, so that `valueAt` has the last word. */
  private search(target: f64): i64 {
    if (this.valueAt(LAST_TIME) > target) return NEVER;
    let above = this.anchor;
    let reached = LAST_TIME;
    while (reached - above > 1) {
      const middle = above + (reached - above) / 2;
      if (this.valueAt(middle) <= target) reached = middle;
      else above = middle;
    }
    return reached;
  }

  /** Returns the milliseconds until the value is at most `target` or the key expires at `end`, or -1 for never. */
  @inline
  waitFor(target: f64, end: i64, now: i64): i64 {
    const time = min(this.timeToReach(target), end);
    return time === NEVER ? -1 : max(time - now, 0);
  }

  /**
   * Takes on another counter's settings, and keeps the level and the part of a step's interval that has passed. Call
   * `advance` first. It returns true if the settings differed.
   */
  adopt(settings: Counter, now: i64): bool {
    const samePhase = this.shape === settings.shape && this.interval === settings.interval;
    if (samePhase && this.rate === settings.rate) return false;
    if (!samePhase && this.shape === Shape.Step && now > this.anchor) {
      if (settings.shape === Shape.Step) this.rescale(settings.interval, now);
      else {
        this.shape = Shape.Smooth;
        this.advance(now);
      }
    }
    this.shape = settings.shape;
    this.interval = settings.interval;
    this.rate = settings.rate;
    return true;
  }

  /** Moves the anchor so that the same share of the new interval has passed. */
  private rescale(interval: i64, now: i64): void {
    const passed = (<f64>(now - this.anchor) * <f64>interval) / <f64>this.interval;
    // Any fixed way of rounding to milliseconds would stall or speed up a counter whose interval keeps changing.
    // The threshold is mirrored, so that a change and its reverse in one millisecond round opposite ways.
    const threshold = interval > this.interval ? scatter(now) : 1 - scatter(now);
    const whole = <i64>passed + <i64>(passed - floor(passed) > threshold);
    this.anchor = max(now - whole, 0);
    this.interval = interval;
    this.advance(now);
  }
}

/** Spreads a series of times evenly over [0, 1), by the golden ratio. */
function scatter(time: i64): f64 {
  return <f64>(<u32>time * 0x9e3779b9) / 4294967296.0;
}
