import { type Header, type Tree } from "./lmdb-header.js";
/** Checks the pages of one snapshot. */
export declare class PageCheck {
    #private;
    /** The caller holds a read transaction that is no newer than the snapshot, so that no writer reuses its pages. */
    constructor(file: number, snapshot: Header);
    /** Checks the tree of tables, and gives each one's own tree. A key that is not a table has none. */
    tables(): Map<string, Tree | undefined>;
    /** If a transaction's number is wrong by two, the headers are still in turn, but the older one passes for the newer. */
    headerOrder(): void;
    /** A tree's pages lie in no order, and a disk gives them faster in its own. The system keeps them if it has room. */
    readAhead(): void;
    table(table: string, tree: Tree): void;
    freeList(): void;
}
