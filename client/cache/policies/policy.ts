import { ValidationError } from "../../core/errors.js";
import { type OptionCheck, optionCheck } from "../../core/options.js";

/** This is a key of a bounded map. */
export type PolicyKey = string | number;

/** This is a bounded map in this process. Every operation but `clear` takes constant time, amortised. */
export interface Policy<Key extends PolicyKey, Value extends {}> {
  readonly size: number;
  /** Counts as a use, which `peek` and `has` do not. */
  get(key: Key): Value | undefined;
  peek(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
  delete(key: Key): boolean;
  clear(): void;
}

/** This option bounds a policy by its number of entries. */
export interface Bounded {
  /** This is the most entries that it keeps. */
  max: number;
}

export function boundedCheck(place: string): OptionCheck {
  return optionCheck<Bounded>(place, { max: true });
}

export function checkBound(name: string, bound: number, most: number = 2 ** 23): number {
  if (Number.isInteger(bound) && bound >= 1 && bound <= most) return bound;
  throw new ValidationError(`${name} must be a whole number from 1 to ${most}`);
}

/** Returns the FNV-1a hash of a text. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}
