// Numbered places for the values that a program reads, so that it need not look them up. An empty slot says nothing:
// the value is then looked up by its name. Slot 0 is always empty.

import { Refs } from "../abi/refs";
import { Value } from "./value";

const MAX_SLOTS = 4096;

/** The slots of one evaluation. */
export type SlotTable = Refs<Value | null>;

/** The table that serves every evaluation that ends before the next one starts. */
const SHARED = memory.data(4 * MAX_SLOTS + 16, 16);

let current: usize = SHARED;

/** These act on the table that is in use. */
export namespace Slots {
  /** Returns a table for an evaluation that others may interrupt. It must be cleared before it is read. */
  export function ownTable(last: i32): SlotTable {
    return Refs.allocate<Value | null>(last + 4);
  }

  /** Switches to this table. The caller must go back to the shared table, unless the call fails. */
  export function use(table: SlotTable): void {
    current = changetype<usize>(table);
  }

  export function useShared(): void {
    current = SHARED;
  }

  /** Empties the slots up to `last`. */
  export function clear(last: i32): void {
    const table = current;
    for (let i = 0; i <= last; i += 4) v128.store(table + 4 * i, i8x16.splat(0));
  }

  export function at(slot: i32): Value | null {
    return load<Value | null>(current + 4 * slot);
  }

  export function fill(slot: i32, value: Value | null): void {
    store<Value | null>(current + 4 * slot, value);
  }
}
