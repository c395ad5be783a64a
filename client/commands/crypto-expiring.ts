// These are the twins that need a server with the native command.

import type { RedisArgument } from "redis";
import { optionCheck } from "../core/options.js";
import { write } from "./checked.js";
import { type Expiration, flatten, keysAndValues, type Pairs, pushExpiration } from "./crypto-arguments.js";
import { type Parser, same, type Text } from "./define.js";

type Fields = RedisArgument | readonly RedisArgument[];

/** These are the options of a command that can set an expiry. */
export interface Options<Mode, Untimed> {
  mode?: Mode;
  expiration?: Expiration | { type: Untimed } | Untimed;
}

const checkOptions = optionCheck<Options<string, string>>("crypto.mSetEx, hSetEx or hGetEx", {
  mode: true,
  expiration: true,
});

function pushOptions(parser: Parser, options: Options<string, string> = {}): void {
  checkOptions(options);
  const { mode, expiration } = options;
  if (mode) parser.push(mode);
  if (expiration) pushExpiration(parser, expiration);
}

function pushFields(parser: Parser, words: RedisArgument[], width: number): void {
  parser.push("FIELDS", `${Math.ceil(words.length / width)}`);
  for (const word of words) parser.push(word);
}

export const expiring = {
  mSetEx: write(
    "CRYPTO.MSETEX",
    (parser, pairs: Pairs, options?: Options<"NX" | "XX", "KEEPTTL">) => {
      parser.push(`${Math.ceil(flatten(pairs).length / 2)}`);
      keysAndValues(parser, pairs);
      pushOptions(parser, options);
    },
    same<0 | 1>,
  ),
  hSetEx: write(
    "CRYPTO.HSETEX",
    (parser, key: RedisArgument, pairs: Pairs, options?: Options<"FNX" | "FXX", "KEEPTTL">) => {
      parser.pushKey(key);
      pushOptions(parser, options);
      pushFields(parser, flatten(pairs), 2);
    },
    same<0 | 1>,
  ),
  hGetEx: write(
    "CRYPTO.HGETEX",
    (parser, key: RedisArgument, fields: Fields, options?: Options<never, "PERSIST">) => {
      parser.pushKey(key);
      pushOptions(parser, options);
      pushFields(parser, [fields].flat(), 1);
    },
    same<(Text | null)[]>,
  ),
  hGetDel: write(
    "CRYPTO.HGETDEL",
    (parser, key: RedisArgument, fields: Fields) => {
      parser.pushKey(key);
      pushFields(parser, [fields].flat(), 1);
    },
    same<(Text | null)[]>,
  ),
};
