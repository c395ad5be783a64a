// Numbered places for the values that a program reads, so that it need not look them up. An empty slot says nothing:
// the value is then looked up by its name. Slot 0 is always empty.

import { Value } from "./value";

export const MAX_SLOTS = 4096;

const SLOTS = memory.data(4 * MAX_SLOTS + 16, 16);

export namespace Slots {
  /** Empties the slots up to `last`. */
  export function clear(last: i32): void {
    for (let i = 0; i <= last; i += 4) v128.store(4 * i, i8x16.splat(0), SLOTS);
  }

  export function at(slot: i32): Value | null {
    return load<Value | null>(4 * slot, SLOTS);
  }

  export function fill(slot: i32, value: Value | null): void {
    store<Value | null>(4 * slot, value, SLOTS);
  }
}
