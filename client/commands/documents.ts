import type { RedisArgument } from "redis";
import { ValidationError } from "../core/errors.js";
import { type JsonInput, jsonText, stringify } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { listOf, numberText, read, write } from "./checked.js";
import { flag, oneKey, type Parser, recordOf } from "./define.js";

/** These are the options of a search. */
export interface FindOptions {
  fields?: readonly string[];
  exclude?: readonly string[];
  count?: number;
}

/** This is one page of a search's results. */
export interface FoundPage {
  cursor: string;
  documents: { id: string; document: unknown }[];
}

/** These are the totals of the numbers at the path, in the `count` documents that matched. */
export interface Totals {
  count: number;
  numbers: number;
  sum: number;
  min: number | null;
  max: number | null;
}

/** These are the totals of one page. */
export interface TotalsPage extends Totals {
  cursor: string;
  /** Holds a hash of each match's id, by which a repeat can be noticed. It is empty unless they were asked for. */
  fingerprints: number[];
}

/** Describes one index of a collection. */
export interface IndexState {
  /** The path is null for an automatic index on a path that no document has had. */
  path: string | null;
  automatic: boolean;
  state: "building" | "ready" | "too-large";
  entries: number;
  bytes: number;
}

function indexStateOf(reply: object): IndexState {
  const { path, automatic, state, entries, bytes } = recordOf(reply);
  return {
    path: path === null ? null : `${path}`,
    automatic: Number(automatic) === 1,
    state: `${state}` as IndexState["state"],
    entries: Number(entries),
    bytes: Number(bytes),
  };
}

function pushPath(parser: Parser, key: RedisArgument, path: string): void {
  parser.pushKey(key);
  parser.push(path);
}

export function parseDocument(id: string, text: RedisArgument): unknown {
  try {
    return JSON.parse(text.toString().replace(/^\ufeff/, ""));
  } catch {
    throw new ValidationError(`the document ${JSON.stringify(id)} is not JSON`);
  }
}

function pushScan(parser: Parser, key: RedisArgument, cursor: string, query: JsonInput): void {
  parser.pushKey(key);
  parser.push(cursor, jsonText(query, "the query"));
}

function pushPaths(parser: Parser, keyword: string, paths: string[]): void {
  parser.push(keyword, `${paths.length}`);
  for (const path of paths) parser.push(path);
}

const checkFind = optionCheck<FindOptions>("crypto.hFind", { fields: true, exclude: true, count: true });
const checkAggregate = optionCheck<{ count?: number; fingerprints?: boolean }>("crypto.hAggregate", {
  count: true,
  fingerprints: true,
});

export const documents = {
  hFind: read(
    "CRYPTO.HFIND",
    (parser, key: RedisArgument, cursor: string, query: JsonInput, options: FindOptions = {}) => {
      checkFind(options);
      const { fields, exclude, count } = options;
      pushScan(parser, key, cursor, query);
      if (fields) pushPaths(parser, "FIELDS", listOf(fields, "fields"));
      if (exclude) pushPaths(parser, "EXCLUDE", listOf(exclude, "exclude"));
      if (count !== undefined) parser.push("COUNT", numberText(count, "count"));
    },
    ([cursor, flat]: [RedisArgument, RedisArgument[]]): FoundPage => ({
      cursor: `${cursor}`,
      documents: pairsOf(flat).map(([id, text]) => ({
        id: `${id}`,
        document: parseDocument(`${id}`, text as RedisArgument),
      })),
    }),
  ),
  hAggregate: read(
    "CRYPTO.HAGGREGATE",
    (
      parser,
      key: RedisArgument,
      cursor: string,
      query: JsonInput,
      path: string,
      options: { count?: number; fingerprints?: boolean } = {},
    ) => {
      pushScan(parser, key, cursor, query);
      checkAggregate(options);
      parser.push(path);
      if (options.count !== undefined) parser.push("COUNT", numberText(options.count, "count"));
      if (options.fingerprints) parser.push("FINGERPRINTS");
    },
    ([cursor, count, numbers, sum, min, max, fingerprints = ""]: unknown[]): TotalsPage => ({
      cursor: `${cursor}`,
      count: Number(count),
      numbers: Number(numbers),
      sum: Number(sum),
      min: min === null ? null : Number(min),
      max: max === null ? null : Number(max),
      fingerprints: `${fingerprints}`.match(/.{13}/g)?.map((digits) => Number.parseInt(digits, 16)) ?? [],
    }),
  ),
  hIndex: read("CRYPTO.HINDEX", pushPath, flag),
  hUnindex: read("CRYPTO.HUNINDEX", pushPath, flag),
  hIndexes: read("CRYPTO.HINDEXES", oneKey, (reply: object[]): IndexState[] => reply.map(indexStateOf)),
  hExplain: read(
    "CRYPTO.HEXPLAIN",
    (parser, key: RedisArgument, query: JsonInput) => {
      parser.pushKey(key);
      parser.push(jsonText(query, "the query"));
    },
    (path: RedisArgument | null): string | null => (path === null ? null : `${path}`),
  ),
  hPatch: write(
    "CRYPTO.HPATCH",
    (parser, key: RedisArgument, id: RedisArgument, patch: JsonInput) => {
      parser.pushKey(key);
      parser.push(id, (typeof patch === "string" ? jsonText : stringify)(patch, "the patch"));
    },
    flag,
  ),
  hUpdate: write(
    "CRYPTO.HUPDATE",
    (parser, key: RedisArgument, id: RedisArgument, update: JsonInput) => {
      parser.pushKey(key);
      parser.push(id, jsonText(update, "the update"));
    },
    flag,
  ),
};
