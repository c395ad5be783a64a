import type { RedisArgument } from "redis";
import { type Parser } from "./define.js";
/** This is a value to store. */
export type Value = RedisArgument | number;
/** These are names and values, in any shape that node-redis takes. */
export type Pairs = Record<string, Value> | ReadonlyMap<Value, Value> | readonly (readonly [Value, Value])[] | readonly Value[];
/** Says when a key expires. */
export type Expiration = {
    type: "EX" | "PX";
    value: number;
} | {
    type: "EXAT" | "PXAT";
    value: number | Date;
};
export declare function flatten(pairs: Pairs): RedisArgument[];
export declare function keysAndValues(parser: Parser, pairs: Pairs): void;
export declare function pushExpiration(parser: Parser, expiration: Expiration | {
    type: string;
    value?: never;
} | string): void;
