import type { RedisArgument } from "redis";
import { type JsonInput } from "../core/json.js";
/** These are the options of a search. */
export interface FindOptions {
    fields?: readonly string[];
    exclude?: readonly string[];
    count?: number;
}
/** This is one page of a search's results. */
export interface FoundPage {
    cursor: string;
    documents: {
        id: string;
        document: unknown;
    }[];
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
export declare function parseDocument(id: string, text: RedisArgument): unknown;
export declare const documents: {
    hFind: import("./define.js").Definition<[key: RedisArgument, cursor: string, query: JsonInput, options?: FindOptions | undefined], FoundPage>;
    hAggregate: import("./define.js").Definition<[key: RedisArgument, cursor: string, query: JsonInput, path: string, options?: {
        count?: number;
        fingerprints?: boolean;
    } | undefined], TotalsPage>;
    hIndex: import("./define.js").Definition<[key: RedisArgument, path: string], boolean>;
    hUnindex: import("./define.js").Definition<[key: RedisArgument, path: string], boolean>;
    hIndexes: import("./define.js").Definition<[key: RedisArgument], IndexState[]>;
    hExplain: import("./define.js").Definition<[key: RedisArgument, query: JsonInput], string | null>;
    hPatch: import("./define.js").Definition<[key: RedisArgument, id: RedisArgument, patch: JsonInput], boolean>;
    hUpdate: import("./define.js").Definition<[key: RedisArgument, id: RedisArgument, update: JsonInput], boolean>;
};
