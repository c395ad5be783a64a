// These definitions refuse an argument of the wrong kind, before it can turn into text or a default.

import type { RedisArgument } from "redis";
import { ValidationError } from "../core/errors.js";
import * as define from "./define.js";

const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function kindOf(value: unknown): string {
  if (value === undefined || value === null || Number.isNaN(value)) return `${value}`;
  return Array.isArray(value) ? "an array" : `of type ${typeof value}`;
}

export function refuse(name: string, wanted: string, value: unknown): never {
  throw new ValidationError(`${name} must be ${wanted}, but is ${kindOf(value)}`);
}

/** Returns a number as text. A numeral in a string, a bigint or a decimal object serves too. The server judges the range, and NaN. */
export function numberText(value: unknown, name: string): string {
  if (typeof value === "number") return `${value}`;
  const text = Array.isArray(value) ? "" : (value?.toString?.() ?? "");
  return NUMERAL.test(text) ? text : refuse(name, "a number", value);
}

/** Returns an amount as text. Only an absent amount is 1: one that is undefined is a price that was not found. */
export function amountText(options: { amount?: number }): string {
  return "amount" in objectOf(options, "the options") ? numberText(options.amount, "amount") : "1";
}

/** Does the same for an amount that is the last argument. */
export function lastAmount(given: [amount?: number]): string {
  return given.length ? numberText(given[0], "amount") : "1";
}

export function objectOf<T>(value: T, name: string): T & object {
  return typeof value === "object" && value ? value : refuse(name, "an object", value);
}

/** Returns a list's items. It refuses a string, which would be taken apart into its characters. */
export function listOf<T>(items: Iterable<T>, name: string): T[] {
  return typeof items === "object" && items && Symbol.iterator in items ? [...items] : refuse(name, "an array", items);
}

/** Returns an object's members. It refuses a Map or a Promise, which would seem to be empty. */
export function membersOf<T>(record: Record<string, T> | undefined, name: string): [string, T][] {
  if (!record) return [];
  const isRecord = Object.prototype.toString.call(record) === "[object Object]" || Array.isArray(record);
  return isRecord ? Object.entries(record) : refuse(name, "a plain object", record);
}

export function manyKeys(parser: define.Parser, keys: readonly RedisArgument[]): void {
  define.manyKeys(parser, listOf(keys, "the keys"));
}

function word(value: unknown, name: string): RedisArgument {
  if (typeof value === "string" || Buffer.isBuffer(value)) return value;
  return Number.isFinite(value) || typeof value === "bigint" ? `${value}` : refuse(name, "a string or a Buffer", value);
}

function checking(definer: typeof define.read): typeof define.read {
  return (name, parse, transformReply) => {
    const [key, argument] = [`a key of ${name}`, `an argument of ${name}`];
    const checked = (parser: define.Parser): define.Parser => ({
      pushKey: (value, applyPrefix) => parser.pushKey(word(value, key), applyPrefix),
      push(...values) {
        for (const value of values) parser.push(word(value, argument));
      },
    });
    return definer(name, (parser, ...args) => parse(checked(parser), ...args), transformReply);
  };
}

export const read: typeof define.read = checking(define.read);
export const write: typeof define.write = checking(define.write);
