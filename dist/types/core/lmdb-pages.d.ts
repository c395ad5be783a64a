import { type Snapshot, type Tree } from "./lmdb-header.js";
/** A node starts with its value's size, or in a branch, with a page's number, which runs on through `flags`. */
export declare const NODE: {
    readonly flags: 4;
    readonly keySize: 6;
    readonly key: 8;
};
export declare const VALUE: {
    readonly inline: 0;
    readonly overflow: 1;
    readonly table: 2;
};
/** This is what a node holds in place of a value that has pages of its own. */
export declare const OVERFLOW: {
    readonly first: 0;
    readonly length: 16;
    readonly size: 24;
};
export declare const u16: (page: DataView, at: number) => number;
export declare const u32: (page: DataView, at: number) => number;
export declare const nodeAt: (page: DataView, index: number) => number;
export declare const keySizeOf: (page: DataView, node: number) => number;
export declare const flagsOf: (page: DataView, node: number) => number;
export declare const valueAt: (page: DataView, node: number) => number;
export declare const childOf: (page: DataView, node: number) => number;
/** Gives the bytes that a node takes in its page, which are always even. */
export declare function nodeSize(page: DataView, node: number, isLeaf: boolean): number;
/** Checks the pages of one snapshot. */
export declare class PageCheck {
    #private;
    /** The caller holds a read transaction that is no newer than the snapshot, so that no writer reuses its pages. */
    constructor(file: number, snapshot: Snapshot);
    /** Checks the tree of tables, and gives each one's own tree. A key that is not a table has none. */
    tables(): Map<string, Tree | undefined>;
    /** If a transaction's number is wrong by two, the headers are still in turn, but the older one passes for the newer. */
    headerOrder(formerRoot: number): void;
    /** A tree's pages lie in no order, and a disk gives them faster in its own. The system keeps them if it has room. */
    readAhead(): void;
    table(table: string, tree: Tree): void;
    freeList(): void;
}
