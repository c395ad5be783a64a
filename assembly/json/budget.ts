// Bounds the work done on values. A step is about one operation, or 16 bytes of text.

import { allocate } from "../abi/arena";
import { failLimit } from "../abi/call";
import { out_of_time } from "../abi/imports/core";

const MAX_STEPS = 10_000_000;
const MAX_MEMORY: usize = 64 << 20;
/** Where parsing must end: the largest input, and as much again as an evaluation may take. */
export const MAX_PARSED: usize = MAX_MEMORY + (16 << 20);
const STEPS_PER_CHECK = 8192;
/** A parsed value is at most half as deep; only a computed one can reach this. */
const MAX_NESTING = 256;

let stepsLeft = 0;
let untilCheck = 0;
let memoryBefore: usize = 0;
let deadlineHolds = true;

/** Starts the budget afresh. Call it at the start of a command. */
export function resetBudget(): void {
  untilCheck = STEPS_PER_CHECK;
  deadlineHolds = true;
  renewBudget();
}

/** Renews the steps and memory, which count for each evaluation. Time counts for the whole command. */
export function renewBudget(): void {
  stepsLeft = MAX_STEPS;
  memoryBefore = allocate(0);
}

/**
 * Turns the deadline on or off. While it is off, time still counts, but nothing is refused for it. That suits work that its
 * size alone must bound.
 */
export function enforceDeadline(holds: bool): void {
  deadlineHolds = holds;
}

export function failForTime(activity: string): void {
  failLimit(`${activity} ran over its budget of time`);
}

/** Whether the command has passed a deadline that is being enforced. The first call starts the command's clock. */
export function isLate(): bool {
  return out_of_time() && deadlineHolds;
}

function check(): void {
  stepsLeft -= STEPS_PER_CHECK - untilCheck;
  untilCheck = STEPS_PER_CHECK;
  if (stepsLeft < 0) failLimit(`the evaluation ran over its budget of ${MAX_STEPS} steps`);
  if (allocate(0) > memoryBefore + MAX_MEMORY) failLimit("the evaluation ran over its budget of 64 MiB of memory");
  if (isLate()) failForTime("the evaluation");
}

/** Takes steps from the budget. Call it before the work or the allocation that it pays for. */
export function spend(steps: i32): void {
  untilCheck -= steps;
  if (untilCheck < 0) check();
}

export function spendBytes(count: i32): void {
  spend(1 + (count >> 4));
}

/** Pays for a text before it is parsed. Parsing takes time but no steps, and a short call never looks at the clock. */
export function spendOnParsing(length: i32): void {
  untilCheck -= length >> 1;
  if (untilCheck >= 0) return;
  untilCheck = STEPS_PER_CHECK;
  if (isLate()) failForTime("parsing");
}

export function checkNesting(depth: i32): void {
  if (depth > MAX_NESTING) failLimit(`a computed value is nested deeper than ${MAX_NESTING} levels`);
}

/** A separate budget of steps and memory, for work that must not count against the evaluation which it interrupts. */
@unmanaged
export class SideBudget {
  private steps: i32 = MAX_STEPS;
  private untilCheck: i32 = STEPS_PER_CHECK;
  private memoryUsed: usize = 0;

  /** Exchanges this budget with the one in use. Call it before such work, and again after it. */
  swap(): void {
    const steps = this.steps;
    const left = this.untilCheck;
    const top = allocate(0);
    const used = this.memoryUsed;
    this.steps = stepsLeft;
    this.untilCheck = untilCheck;
    this.memoryUsed = top - memoryBefore;
    stepsLeft = steps;
    untilCheck = left;
    memoryBefore = top - used;
  }
}
