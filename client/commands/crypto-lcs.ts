// This is CRYPTO.LCS, as node-redis's four methods for it.

import type { RedisArgument } from "redis";
import { optionCheck } from "../core/options.js";
import { manyKeys, numberText, read } from "./checked.js";
import { type Definition, type Parser, recordOf, same, type Text } from "./define.js";

type Range = [start: number, end: number];
type IndexOptions = { MINMATCHLEN?: number };

const checkOptions = optionCheck<IndexOptions>("crypto.lcsIdx", { MINMATCHLEN: true });

function keysThen(...words: string[]): (parser: Parser, key1: RedisArgument, key2: RedisArgument) => void {
  return (parser, key1, key2) => {
    manyKeys(parser, [key1, key2]);
    parser.push(...words);
  };
}

function indexes<Match>(
  ...words: string[]
): Definition<[key1: RedisArgument, key2: RedisArgument, options?: IndexOptions], { matches: Match[]; len: number }> {
  return read(
    "CRYPTO.LCS",
    (parser, key1: RedisArgument, key2: RedisArgument, options: IndexOptions = {}) => {
      checkOptions(options);
      keysThen("IDX", ...words)(parser, key1, key2);
      if (options.MINMATCHLEN) parser.push("MINMATCHLEN", numberText(options.MINMATCHLEN, "MINMATCHLEN"));
    },
    (reply: object) => recordOf(reply) as { matches: Match[]; len: number },
  );
}

export const subsequences = {
  lcs: read("CRYPTO.LCS", keysThen(), same<Text>),
  lcsLen: read("CRYPTO.LCS", keysThen("LEN"), same<number>),
  lcsIdx: indexes<[key1: Range, key2: Range]>(),
  lcsIdxWithMatchLen: indexes<[key1: Range, key2: Range, length: number]>("WITHMATCHLEN"),
};
