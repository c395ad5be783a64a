// The call in progress: the module's settings, and how it is refused.

import { arenaSize, resetArena, wipeArena } from "./arena";
import { refuse, reply_error } from "./imports/core";

/** A setting of the module, as one bit of the flags that each call is given. */
export const enum Setting {
  ChaCha = 1,
  BindNames = 2,
  Debug = 4,
  Plugin = 8,
}

/** What INFO counts a refusal as. */
export const enum Refusal {
  Other = 0,
  Limit = 1,
  Decryption = 2,
}

let settings = 0;
/** Counts this instance's calls, from 1. */
export let callNumber: u64 = 0;

export function beginCall(given: i32): void {
  settings = given;
  callNumber++;
  resetArena();
}

export function enabled(setting: Setting): bool {
  return (settings & setting) !== 0;
}

/** Replies with an error and ends the call: it never returns. Use it only before anything has changed. */
export function failWith(message: string, refusal: Refusal = Refusal.Other): void {
  const encoded = String.UTF8.encode(message);
  reply_error(changetype<usize>(encoded), encoded.byteLength);
  wipeArena();
  refuse(refusal, arenaSize());
  unreachable();
}

/** Refuses a mistake that has no reason of its own in errors.ts. */
export function fail(message: string): void {
  failWith(`ERR ${message}`);
}

export const LIMIT_OPENING = "ERR limit exceeded: ";

export function failLimit(message: string): void {
  failWith(LIMIT_OPENING + message, Refusal.Limit);
}
