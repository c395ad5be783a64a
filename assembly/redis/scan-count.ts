// The COUNT option of the commands that walk a hash in steps.

import { failLimit } from "../abi/call";
import { Args, once } from "./args";

export const DEFAULT_COUNT = 1000;
const MAX_COUNT = 10_000;

/** `earlier` is what this command has read for COUNT so far, or 0. */
export function readScanCount(args: Args, earlier: i32): i32 {
  once(earlier > 0, "COUNT");
  const count = args.integer("COUNT", 1);
  if (count > MAX_COUNT) failLimit(`COUNT is at most ${MAX_COUNT}`);
  return <i32>count;
}
