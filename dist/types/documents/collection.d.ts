import { type Totals } from "../commands/documents.js";
import { type Found } from "./order.js";
import type { IndexInfo, Plan, Store } from "./store.js";
import type { Joined, Kept, NumberPath, Patch, PathOf, Update, Where, Without } from "./types.js";
/** This is a join, in which `on` leads to the id of a document in `from` or, at or through an array, to a list of ids. */
export interface Join<T> {
    from: {
        getMany(ids: readonly string[]): Promise<unknown[]>;
    };
    on: PathOf<T>;
}
/** This is a search, with its order, its projection and its joins. */
export interface Query<T, Fields = PathOf<T>, Excluded = PathOf<T>, Joins = Record<string, Join<T>>> {
    where?: Where<T>;
    fields?: readonly Fields[];
    exclude?: readonly Excluded[];
    sort?: {
        [P in PathOf<T>]?: "asc" | "desc";
    };
    offset?: number;
    limit?: number;
    join?: Joins;
}
type Row<T, Fields, Excluded, Joins> = Found<Without<[Fields] extends [never] ? T : Kept<T, Fields>, Excluded>> & {
    joined: {
        [Name in keyof Joins]: Joins[Name] extends {
            from: Collection<infer Other>;
            on: infer P;
        } ? Joined<T, P, Other> : unknown;
    };
};
/** These are a search's results, which are fetched as they are read. */
export interface Results<Item> extends AsyncIterable<Item> {
    toArray(): Promise<Item[]>;
}
/** A collection holds sealed JSON documents, each with an id. */
export declare class Collection<T extends object> {
    #private;
    readonly key: string;
    constructor(store: Store);
    set(id: string, document: T): Promise<void>;
    /** Stores all the documents, or none. */
    setMany(entries: Iterable<readonly [id: string, document: T]>): Promise<void>;
    get(id: string): Promise<T | null>;
    getMany(ids: readonly string[]): Promise<(T | null)[]>;
    /** Applies a JSON Merge Patch, atomically. Nothing in it acts as an operator. It gives false if there is no such document. */
    update(id: string, patch: Patch<T>): Promise<boolean>;
    /** Applies MongoDB's update operators, all or none. It gives false if there is no such document. */
    modify(id: string, update: Update<T>): Promise<boolean>;
    delete(id: string): Promise<boolean>;
    drop(): Promise<void>;
    /** Makes queries that test the path for equality fast. Resolves once the index is ready. */
    createIndex(path: PathOf<T>): Promise<void>;
    /** Drops an index, and gives false if there was none. */
    dropIndex(path: PathOf<T>): Promise<boolean>;
    listIndexes(): Promise<IndexInfo[]>;
    /** Says which index a query would use now. */
    explain(where: Where<T>): Promise<Plan>;
    /** Scans the collection as the results are read. Without `sort` they come in no order. */
    find<const Fields extends PathOf<T> = never, const Excluded extends PathOf<T> = never, const Joins extends Record<string, Join<T>> = Record<never, never>>(query?: Query<T, Fields, Excluded, Joins>): Results<Row<T, Fields, Excluded, Joins>>;
    /** Totals the numbers at the path, and leaves other values out. No document is counted twice. */
    aggregate(path: NumberPath<T>, where?: Where<T>): Promise<Totals & {
        average: number | null;
    }>;
    count(where?: Where<T>): Promise<number>;
    sum(path: NumberPath<T>, where?: Where<T>): Promise<number>;
    average(path: NumberPath<T>, where?: Where<T>): Promise<number | null>;
    min(path: NumberPath<T>, where?: Where<T>): Promise<number | null>;
    max(path: NumberPath<T>, where?: Where<T>): Promise<number | null>;
}
export {};
