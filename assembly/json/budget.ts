// Bounds the work done on values. A step is about one operation, or 16 bytes of text.

import { arenaSize } from "../abi/arena";
import { failLimit } from "../abi/call";
import * as host from "../abi/host";

const MAX_STEPS = 10_000_000;
const MAX_MEMORY: usize = 64 << 20;
const STEPS_PER_CHECK = 8192;
/** A parsed value is at most half as deep; only a computed one can reach this. */
const MAX_NESTING = 256;

let stepsLeft = 0;
let untilCheck = 0;
let memoryBefore: usize = 0;

/** At the start of a command. */
export function resetBudget(): void {
  untilCheck = STEPS_PER_CHECK;
  renewBudget();
}

/** Steps and memory count for each evaluation; time counts for the whole command. */
export function renewBudget(): void {
  stepsLeft = MAX_STEPS;
  memoryBefore = arenaSize();
}

function check(): void {
  stepsLeft -= STEPS_PER_CHECK - untilCheck;
  untilCheck = STEPS_PER_CHECK;
  if (stepsLeft < 0) failLimit(`the evaluation ran over its budget of ${MAX_STEPS} steps`);
  if (arenaSize() - memoryBefore > MAX_MEMORY) failLimit("the evaluation ran over its budget of 64 MiB of memory");
  if (host.out_of_time()) failLimit("the evaluation ran over its budget of time");
}

/** Call it before the work or the allocation that it pays for. */
export function spend(steps: i32): void {
  untilCheck -= steps;
  if (untilCheck < 0) check();
}

export function spendBytes(count: i32): void {
  spend(1 + (count >> 4));
}

export function checkNesting(depth: i32): void {
  if (depth > MAX_NESTING) failLimit(`a computed value is nested deeper than ${MAX_NESTING} levels`);
}
