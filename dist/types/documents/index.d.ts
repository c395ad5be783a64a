import { type AnyClient } from "../connections/link.js";
import { Collection } from "./collection.js";
export type { Collection, Join, Query, Results } from "./collection.js";
export type { IndexInfo, Plan } from "./store.js";
export type { Operators, Patch, PathOf, Update, Where } from "./types.js";
export interface Documents {
    collection<T extends object = Record<string, unknown>>(name: string): Collection<T>;
}
/** A collection's key is `prefix`, by default "documents:", and its name. */
export declare function createDocuments({ client, prefix }: {
    client: AnyClient;
    prefix?: string;
}): Documents;
