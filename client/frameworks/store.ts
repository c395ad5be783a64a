// This file holds what the stores for other packages' limiters share: their options, their times, and how they fail.

import { type AnyClient, Link, type SendOptions } from "../connections/link.js";
import { type Duration, LONGEST, LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
import type { OptionNames } from "../core/options.js";

/** Every store takes these options. */
export interface StoreOptions {
  client: AnyClient;
  /** Goes before each key. Each limiter needs its own, and processes that have the same one count together. */
  prefix: string;
  /** The default is 250 ms. */
  deadline?: Duration;
}

export const STORE_OPTIONS: OptionNames<StoreOptions> = { client: true, prefix: true, deadline: true };

/** This is how a store reaches its keys. */
export interface Connection {
  link: Link;
  prefix: string;
  sending: SendOptions;
}

export function connectionOf({ client, prefix, deadline = 250 }: StoreOptions): Connection {
  const link = new Link(client);
  if (typeof prefix !== "string") throw new ValidationError("prefix must be a string");
  return { link, prefix, sending: { timeout: milliseconds(deadline, "deadline", 1, LONGEST_TIMER) } };
}

/** These packages' own stores take a number as text too, which is how it comes from the environment. */
export function numberOf(given: number | string, name: string): number {
  const value = typeof given === "string" && given.trim() ? Number(given) : given;
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  throw new ValidationError(`${name} must be a number`);
}

/** Returns a time in whole milliseconds. These packages take 0 for no time at all, and Infinity for ever, which is a hundred years here. */
export function spanOf(time: number | string, name: string): number {
  return Math.min(Math.max(Math.ceil(numberOf(time, name)), 0), LONGEST);
}

/** An error of the package http-errors has these members. Nest 12 answers with 500 unless it finds all three. */
const SERVICE_UNAVAILABLE = { status: 503, statusCode: 503, expose: true };

/** Throws an outage as a 503. Each framework answers with the error's status, and some show its message, which must not name a server. */
export function failRequest(error: unknown): never {
  if (!(error instanceof UnavailableError)) throw error;
  throw Object.assign(new UnavailableError("the rate limiter is unavailable", { cause: error }), SERVICE_UNAVAILABLE);
}
