// Sums for limits: decimals add up as on paper, and rounding never lets an amount in for free.

import { fail } from "../abi/call";
import { Counter, EPSILON } from "./decay";

/** About two units in the last place of a double. */
const ROUNDING = 4e-16;

/** Returns the double that is `steps` places from a positive one. */
function neighbour(value: f64, steps: i64): f64 {
  return reinterpret<f64>(reinterpret<i64>(value) + steps);
}

/** Returns the most of an amount that may be put down to rounding. */
function negligible(amount: f64): f64 {
  return min(amount, 1) / 1000;
}

/** Snaps to millionths where only rounding error is in the way, so that sums of decimals never drift. */
export function tidy(value: f64, scale: f64): f64 {
  const snapped = nearest(value * 1e6) / 1e6;
  return scale < 1e9 && abs(snapped - value) <= scale * ROUNDING ? snapped : value;
}

/**
 * Returns the short decimal that a level is but for rounding error, which DC.TAKE forgives too. A rule does its own
 * comparing, so the level itself has to be right. What was just added is never rounded away.
 */
export function asOnPaper(level: f64, added: f64): f64 {
  const most = (added ? min(abs(added), 1) : 1) / 1000;
  const error = max(level, abs(added)) * ROUNDING;
  for (let scale = 1e3; scale <= 1e9; scale *= 1e3) {
    const decimal = nearest(level * scale) / scale;
    if (decimal > EPSILON && abs(decimal - level) <= min(most, min(EPSILON, 1e-3 / scale) + error)) return decimal;
  }
  return level;
}

/** Returns the highest level at which the amount fits, or a negative number if there is none. */
export function roomFor(amount: f64, capacity: f64): f64 {
  const slack = min(negligible(amount), EPSILON + capacity * ROUNDING);
  const room = capacity - amount + slack;
  return room > 0 && amount - (capacity - room) > 2 * slack ? neighbour(room, -1) : room;
}

/** Adds to the level, rounding up where the nearest double would lose some of the amount. */
export function charge(counter: Counter, amount: f64, name: string): void {
  const before = counter.level;
  const sum = before + amount;
  // Whole numbers add up exactly.
  if (amount >= 1 && sum < 1e9 && amount === trunc(amount) && before === trunc(before)) {
    counter.level = sum;
    return;
  }
  let level = tidy(sum, sum);
  if (amount > 0) {
    const roundedOff = min(before, amount) - (sum - max(before, amount));
    if (roundedOff + (sum - level) > negligible(amount)) level = roundedOff > 0 ? neighbour(sum, 1) : sum;
    // Without this, the counter would read as empty.
    if (level <= EPSILON) level = neighbour(EPSILON + amount, 1);
  }
  if (!isFinite(level)) fail(`${name} would overflow the counter`);
  counter.level = level > EPSILON ? level : 0;
}
