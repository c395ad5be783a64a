import type { RedisArgument } from "redis";
import * as define from "./define.js";
export declare function refuse(name: string, wanted: string, value: unknown): never;
/** Returns a number as text. A numeral in a string, a bigint or a decimal object serves too. The server judges the range, and NaN. */
export declare function numberText(value: unknown, name: string): string;
/** Returns an amount as text. Only an absent amount is 1: one that is undefined is a price that was not found. */
export declare function amountText(options: {
    amount?: number;
}): string;
/** Does the same for an amount that is the last argument. */
export declare function lastAmount(given: [amount?: number]): string;
export declare function objectOf<T>(value: T, name: string): T & object;
/** Returns a list's items. It refuses a string, which would be taken apart into its characters. */
export declare function listOf<T>(items: Iterable<T>, name: string): T[];
/** Returns an object's members. It refuses a Map or a Promise, which would seem to be empty. */
export declare function membersOf<T>(record: Record<string, T> | undefined, name: string): [string, T][];
export declare function manyKeys(parser: define.Parser, keys: readonly RedisArgument[]): void;
export declare const read: typeof define.read;
export declare const write: typeof define.write;
