// These are the policies that lru-cache provides.

import { LRUCache } from "lru-cache";
import { ValidationError } from "../../core/errors.js";
import { optionCheck } from "../../core/options.js";
import { type Bounded, boundedCheck, checkBound, type Policy, type PolicyKey } from "./policy.js";

const checkLru = boundedCheck("lru");

/** Drops the least recently used. */
export function lru<Key extends PolicyKey, Value extends {}>(options: Bounded): Policy<Key, Value> {
  checkLru(options);
  return new LRUCache<Key, Value>({ max: checkBound("max", options.max) });
}

/** These are the options of a policy that is bounded by size. */
export interface SizedOptions<Value> {
  maxSize: number;
  max?: number;
  /** Returns a value's size, which by default is its `byteLength` or `length`. */
  sizeOf?(value: Value): number;
}

const checkSized = optionCheck<SizedOptions<unknown>>("sized", { maxSize: true, max: true, sizeOf: true });

function lengthOf(value: { byteLength?: number; length?: number }): number {
  const length = value.byteLength ?? value.length;
  if (length === undefined) throw new ValidationError("this value has no length; give sizeOf");
  return length;
}

/** Drops the least recently used until the sizes fit. A value that can never fit is not kept. */
export function sized<Key extends PolicyKey, Value extends {}>(options: SizedOptions<Value>): Policy<Key, Value> {
  checkSized(options);
  const { maxSize, max, sizeOf = lengthOf } = options;
  return new LRUCache<Key, Value>({
    maxSize: checkBound("maxSize", maxSize, Number.MAX_SAFE_INTEGER),
    max: max === undefined ? undefined : checkBound("max", max),
    sizeCalculation: (value) => Math.max(1, Math.ceil(sizeOf(value))),
  });
}
