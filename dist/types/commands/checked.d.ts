import type { RedisArgument } from "redis";
import * as define from "./define.js";
export declare function refuse(name: string, wanted: string, value: unknown): never;
/** A numeral in a string, a bigint or a decimal object serves too. The server judges the range, and NaN. */
export declare function numberText(value: unknown, name: string): string;
/** Only an absent amount is 1: one that is undefined is a price that was not found. */
export declare function amountText(options: {
    amount?: number;
}): string;
/** The same, for an amount that is the last argument. */
export declare function lastAmount(given: [amount?: number]): string;
export declare function objectOf<T>(value: T, name: string): T & object;
/** A string would be taken apart into its characters. */
export declare function listOf<T>(items: Iterable<T>, name: string): T[];
/** A Map or a Promise would seem to be empty. */
export declare function membersOf<T>(record: Record<string, T> | undefined, name: string): [string, T][];
export declare function manyKeys(parser: define.Parser, keys: readonly RedisArgument[]): void;
export declare const read: typeof define.read;
export declare const write: typeof define.write;
