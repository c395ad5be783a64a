// The programs of plain stored rules, kept in the guest's memory under their values' stamps, so that a call neither
// copies a program nor reads its source. It is a cache: when it is full it starts again, as it does with a new instance.

import { ARENA_END, LASTING_SIZE } from "../abi/arena";
import { cache_report } from "../abi/imports/core";
import { Program } from "../engine/program";

/** An entry is a stamp and an address. Stamps count up, so their low bits spread well. */
const ENTRIES: usize = 4096;
const ENTRY_SIZE: usize = 16;
const FIRST: usize = ARENA_END + ENTRIES * ENTRY_SIZE;
/** Comparing text reads a little past its end. */
const END: usize = ARENA_END + LASTING_SIZE - 64;

let free: usize = FIRST;

function entryOf(stamp: i64): usize {
  return ARENA_END + (<usize>stamp & (ENTRIES - 1)) * ENTRY_SIZE;
}

export namespace Resident {
  /** Null for a stamp of 0. */
  export function find(stamp: i64): Program | null {
    const entry = entryOf(stamp);
    return load<i64>(entry) === stamp ? load<Program | null>(entry, 8) : null;
  }

  /** The program to use in place of this one, which has not been evaluated. It ends the use of any other. */
  export function keep(stamp: i64, program: Program): Program {
    const room = <usize>program.size * 2;
    if (room > END - FIRST) return program;
    if (room > END - free) {
      memory.fill(ARENA_END, 0, ENTRIES * ENTRY_SIZE);
      free = FIRST;
    }
    const kept = changetype<Program>(free);
    memory.copy(free, changetype<usize>(program), program.size);
    free = (kept.settle() + 15) & ~15;
    store<i64>(entryOf(stamp), stamp);
    store<Program>(entryOf(stamp), kept, 8);
    cache_report(free - FIRST);
    return kept;
  }
}
