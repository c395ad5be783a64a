// A sum's amounts, which have six decimal places.

import { MILLION } from "./encoding";
import { failFeature } from "./failures";
import { FeaturePlan } from "./plan";

/** From here on, fewer than six places fit in the fifteen digits that a double is sure to keep. */
const LARGE: f64 = 1e9;

function toSixPlaces(value: f64): f64 {
  return value < LARGE ? nearest(value * MILLION) / MILLION : value;
}

/** It is exact if both can be written in the places that `size` leaves. Otherwise nothing is rounded away. */
function largeSum(left: f64, right: f64, size: f64): f64 {
  let scale = MILLION;
  while (scale > 1 && size * scale >= LARGE * MILLION) scale /= 10;
  const first = nearest(left * scale);
  const second = nearest(right * scale);
  return first / scale === left && second / scale === right ? (first + second) / scale : toSixPlaces(left + right);
}

/** No amount is too small to count. */
export function asAmount(value: f64): f64 {
  return value > 0 ? max(toSixPlaces(value), 1 / MILLION) : 0;
}

export function failTooLarge(feature: FeaturePlan): void {
  failFeature(feature, "a sum would be too large for a double");
}

function roundedSum(feature: FeaturePlan, left: f64, right: f64): f64 {
  const sum = left + right;
  if (!isFinite(sum)) failTooLarge(feature);
  return sum < LARGE ? toSixPlaces(sum) : largeSum(left, right, sum);
}

export function plus(feature: FeaturePlan, left: f64, right: f64): f64 {
  const sum = left + right;
  return sum === trunc(sum) && sum < LARGE ? sum : roundedSum(feature, left, right);
}

export function minus(left: f64, right: f64): f64 {
  if (left <= right) return 0;
  return left < LARGE ? toSixPlaces(left - right) : largeSum(left, -right, left);
}
