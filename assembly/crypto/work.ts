// How much one command may put through the cipher, and how much of that it holds at once.

import { failLimit } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { memory_require } from "../abi/imports/core";

export const MOST_WORK: i64 = 1 << 30;
export const BATCH_BYTES: i64 = 4 << 20;
/** This is about what the host and Redis add to each value that they hold. */
const ITEM_BYTES: i64 = 128;

/** A value is authenticated together with its names, so they count each time. */
export function workFor(value: HostBytes, key: HostBytes, field: HostBytes | null): i64 {
  return ITEM_BYTES + value.length + key.length + (field ? field.length : 0);
}

/** Call before a reply or a write of more than one batch begins, as neither can be taken back. */
export function admitWork(work: i64, bytes: i64): void {
  if (work > MOST_WORK) failLimit("one command handles at most 1 GiB of values and their names; use several, or HSCAN");
  memory_require(bytes + bytes / 4);
}
