// A sum's amounts, which have six decimal places.

import { fail } from "../../abi/call";
import { MILLION } from "../encoding";

/** From here on a double has too few places left for rounding to mend anything. */
const LARGE: f64 = 1e9;

function toSixPlaces(value: f64): f64 {
  return value < LARGE ? nearest(value * MILLION) / MILLION : value;
}

/** No amount is too small to count. */
export function asAmount(value: f64): f64 {
  return value > 0 ? max(toSixPlaces(value), 1 / MILLION) : 0;
}

export function plus(left: f64, right: f64): f64 {
  const sum = left + right;
  if (sum === trunc(sum) && sum < LARGE) return sum;
  if (!isFinite(sum)) fail("a sum would be too large for a double");
  return toSixPlaces(sum);
}

export function minus(left: f64, right: f64): f64 {
  return left > right ? toSixPlaces(left - right) : 0;
}
