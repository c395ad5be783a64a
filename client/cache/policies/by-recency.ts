// The policies that lru-cache provides.

import { LRUCache } from "lru-cache";
import { ValidationError } from "../../core/errors.js";
import { checkBound, type Policy, type PolicyKey } from "./policy.js";

/** Drops the least recently used. */
export function lru<Key extends PolicyKey, Value extends {}>({ max }: { max: number }): Policy<Key, Value> {
  return new LRUCache<Key, Value>({ max: checkBound("max", max) });
}

export interface SizedOptions<Value> {
  maxSize: number;
  max?: number;
  /** By default its `byteLength` or `length`. */
  sizeOf?(value: Value): number;
}

function lengthOf(value: { byteLength?: number; length?: number }): number {
  const length = value.byteLength ?? value.length;
  if (length === undefined) throw new ValidationError("this value has no length; give sizeOf");
  return length;
}

/** Drops the least recently used until the sizes fit. A value that can never fit is not kept. */
export function sized<Key extends PolicyKey, Value extends {}>(options: SizedOptions<Value>): Policy<Key, Value> {
  const { maxSize, max, sizeOf = lengthOf } = options;
  return new LRUCache<Key, Value>({
    maxSize: checkBound("maxSize", maxSize, Number.MAX_SAFE_INTEGER),
    max: max === undefined ? undefined : checkBound("max", max),
    sizeCalculation: (value) => Math.max(1, Math.ceil(sizeOf(value))),
  });
}
