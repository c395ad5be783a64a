import { type FindOptions, type Totals } from "../commands/documents.js";
import type { Link } from "../connections/link.js";
import { type Found } from "./order.js";
import type { IndexInfo, Plan, Store } from "./store.js";
/** Keeps a collection in a hash, which the module seals and searches. */
export declare class RedisStore implements Store {
    #private;
    readonly key: string;
    readonly repeats: boolean;
    constructor(link: Link, key: string);
    set(entries: readonly (readonly [id: string, text: string])[]): Promise<void>;
    get(ids: readonly string[]): Promise<(Buffer | null)[]>;
    patch(id: string, patch: string): Promise<boolean>;
    update(id: string, update: string): Promise<boolean>;
    delete(id: string): Promise<boolean>;
    drop(): Promise<void>;
    size(): Promise<number>;
    createIndex(path: string): Promise<void>;
    dropIndex(path: string): Promise<boolean>;
    listIndexes(): Promise<IndexInfo[]>;
    explain(query: string): Promise<Plan>;
    find(query: string, options: FindOptions): AsyncGenerator<Found[]>;
    total(query: string, path: string): Promise<Totals>;
}
