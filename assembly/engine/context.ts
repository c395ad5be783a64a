// The state of the evaluation in progress.

import { allocate } from "../abi/arena";
import { clock_now } from "../abi/imports/core";
import { Value } from "../json/value";
import { Program } from "./program";

/** The data that paths are looked up in. An iterator opens a scope for its items, and `try` for an error. */
@unmanaged
export class Scope {
  data: Value = Value.null;
  /** The index of the item, or -1. */
  index: i32 = 0;
  outer: Scope | null = null;

  static within(outer: Scope | null, data: Value): Scope {
    const scope = changetype<Scope>(allocate(offsetof<Scope>()));
    scope.data = data;
    scope.index = -1;
    scope.outer = outer;
    return scope;
  }
}

export namespace Context {
  export let program: Program = changetype<Program>(0);
  /** Whether decrypted values are among the data. */
  let hasSecrets: bool = false;
  let time: i64 = 0;

  export function begin(next: Program, withSecrets: bool): void {
    program = next;
    hasSecrets = withSecrets;
    time = 0;
  }

  /** Returns the time in Unix milliseconds. It stands still during an evaluation. */
  export function now(): i64 {
    if (!time) time = clock_now();
    return time;
  }

  /** Whether a value may be shown to the caller, or kept in the host after the command. */
  export function isPublic(value: Value): bool {
    return !program.confidential && (!hasSecrets || program.holds(value));
  }
}
