import type { RedisArgument } from "redis";
import { type Definition, type Text } from "./define.js";
type Range = [start: number, end: number];
type IndexOptions = {
    MINMATCHLEN?: number;
};
export declare const subsequences: {
    lcs: Definition<[key1: RedisArgument, key2: RedisArgument], Text>;
    lcsLen: Definition<[key1: RedisArgument, key2: RedisArgument], number>;
    lcsIdx: Definition<[key1: RedisArgument, key2: RedisArgument, options?: IndexOptions | undefined], {
        matches: [key1: Range, key2: Range][];
        len: number;
    }>;
    lcsIdxWithMatchLen: Definition<[key1: RedisArgument, key2: RedisArgument, options?: IndexOptions | undefined], {
        matches: [key1: Range, key2: Range, length: number][];
        len: number;
    }>;
};
export {};
