import { type FindOptions, type Totals } from "../../commands/documents.js";
import type { Found } from "../order.js";
import type { HotReads, IndexInfo, Plan, Store } from "../store.js";
import { type Plain } from "./engine.js";
import { type HotTier } from "./hot-tier.js";
import type { Vault } from "./vault.js";
/** Runs one collection's operations with the engine. */
export declare class LocalStore implements Store {
    #private;
    readonly key: string;
    readonly repeats: boolean;
    readonly hot: HotReads | undefined;
    constructor(vault: Vault, key: string, autoIndex: boolean, tier?: HotTier);
    /** Resolves when the writes that have been asked for are over. */
    settled(): Promise<unknown>;
    set(entries: readonly (readonly [id: string, text: string])[]): Promise<void>;
    get(ids: readonly string[]): Promise<(Buffer | null)[]>;
    patch(id: string, patch: string): Promise<boolean>;
    update(id: string, update: string): Promise<boolean>;
    delete(id: string): Promise<boolean>;
    /** One write empties the collection. Its room is then freed a page at a time. */
    drop(): Promise<void>;
    size(): Promise<number>;
    /** Yields documents as they are stored, so that numbers keep their spelling. */
    texts(query: string, options: FindOptions): AsyncGenerator<Plain[]>;
    find(query: string, options: FindOptions): AsyncGenerator<Found[]>;
    total(query: string, path: string): Promise<Totals>;
    createIndex(path: string): Promise<void>;
    dropIndex(path: string): Promise<boolean>;
    listIndexes(): Promise<IndexInfo[]>;
    explain(query: string): Promise<Plan>;
    reseal(): Promise<{
        changed: number;
        failed: string[];
    }>;
}
