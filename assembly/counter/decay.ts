// A counter's value as a pure function of its state and the time, in Unix milliseconds.

import { allocate } from "../abi/arena";

export const enum Shape {
  Step,
  Smooth,
  HalfLife,
}

/** A value at or below this is zero. */
export const EPSILON = 1e-9;
export const NEVER: i64 = i64.MAX_VALUE;
/** Later times are never: clients read them as doubles. */
const LAST_TIME: i64 = (1 << 53) - 1;

@unmanaged
export class Counter {
  /** The value at `anchor`. */
  level: f64 = 0;
  rate: f64 = 0;
  /** In milliseconds, and at least 1. For `HalfLife`, the half-life. */
  interval: i64 = 0;
  /** For `Step`, always a whole number of intervals after the counter was made. */
  anchor: i64 = 0;
  /** An expiry that the user gave the key. */
  deadline: i64 = 0;
  shape: Shape = Shape.Step;

  /** An empty counter. */
  static create(shape: Shape, rate: f64, interval: i64, now: i64): Counter {
    const counter = changetype<Counter>(allocate(offsetof<Counter>()));
    counter.level = 0;
    counter.rate = rate;
    counter.interval = interval;
    counter.anchor = now;
    counter.deadline = NEVER;
    counter.shape = shape;
    return counter;
  }

  /** Before the anchor, which only a clock that stepped back can be, the value is the level. */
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
  advance(now: i64): void {
    const elapsed = now - this.anchor;
    if (elapsed <= 0) return;
    this.level = this.valueAt(now);
    this.anchor = this.shape === Shape.Step ? now - (elapsed % this.interval) : now;
  }

  /** The first millisecond, from the anchor on, at which the value is at most `target`. */
  timeToReach(target: f64): i64 {
    if (this.valueAt(this.anchor) <= target) return this.anchor;
    if (this.shape !== Shape.HalfLife && this.rate <= 0) return NEVER;
    const floor = max(target, EPSILON);
    const intervals = this.shape === Shape.HalfLife ? Math.log2(this.level / floor) : (this.level - floor) / this.rate;
    const wait = ceil((this.shape === Shape.Step ? ceil(intervals) : intervals) * <f64>this.interval);
    const guess = wait < <f64>(LAST_TIME - this.anchor) ? this.anchor + <i64>wait : LAST_TIME;
    if (this.valueAt(guess) <= target && this.valueAt(guess - 1) > target) return guess;
    return this.search(target);
  }

  /** For when rounding has put the formula's answer off: `valueAt` has the last word. */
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

  /** Takes on another counter's settings and keeps the level. Call `advance` first. True if they differed. */
  adopt(settings: Counter, now: i64): bool {
    const samePhase = this.shape === settings.shape && this.interval === settings.interval;
    if (samePhase && this.rate === settings.rate) return false;
    if (!samePhase) this.anchor = max(this.anchor, now);
    this.shape = settings.shape;
    this.interval = settings.interval;
    this.rate = settings.rate;
    return true;
  }
}

/** Milliseconds from `now`, or -1 for never. */
export function waitUntil(time: i64, now: i64): i64 {
  return time === NEVER ? -1 : max(time - now, 0);
}
