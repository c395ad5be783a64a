export declare const DATA_FILE = "data.mdb";
export declare const IS_LITTLE: boolean;
/** Says where each field of a page's header is. `lower` and `upper` bound its free room, and count from `body`. */
export declare const PAGE: {
    readonly number: 0;
    readonly transaction: 8;
    readonly kind: 18;
    readonly lower: 20;
    readonly upper: 22;
    readonly length: 20;
    readonly body: 24;
};
export declare const KIND: {
    readonly branch: 1;
    readonly leaf: 2;
    readonly overflow: 4;
    readonly meta: 8;
};
export declare const TREE: {
    readonly flags: 4;
    readonly depth: 6;
    readonly size: 48;
};
export declare const META_PAGES = 2;
export declare const LARGEST_PAGE = 65536;
/** This error's message says what is wrong with a folder, and holds nothing that was read from it. */
export declare class Damage extends Error {
}
export declare function damaged(what: string): Damage;
export declare function cutShort(): Damage;
export declare function outOfTurn(): Damage;
/** Describes one B-tree of the file. */
export interface Tree {
    flags: number;
    depth: number;
    branchPages: number;
    leafPages: number;
    overflowPages: number;
    entries: number;
    /** It is negative if the tree is empty. */
    root: number;
}
export declare const NO_TREE: Tree;
/** This is the file as one transaction left it. */
export interface Snapshot {
    transaction: number;
    pageSize: number;
    lastPage: number;
    /** Lists of pages that can be used again, by the transaction that freed them. */
    free: Tree;
    /** Holds each table's tree, by its name. */
    main: Tree;
}
/** This is the newest snapshot, and the root that `main` had one transaction before. */
export type Header = Snapshot & {
    formerRoot: number;
};
/** Reads a signed 64-bit number. One that is too large to be exact is still too large for any check. */
export declare function wordAt(view: DataView, at: number): number;
export declare function setWord(view: DataView, at: number, word: number): void;
export declare function treeAt(view: DataView, at: number): Tree;
export declare function setTree(view: DataView, at: number, tree: Tree): void;
/** It is undefined if the file is empty. It throws a `Damage` if LMDB could not safely open the file. */
export declare function readHeader(file: number, flushesLater: boolean): Header | undefined;
/** Returns the number of the last commit. Unless the caller holds the writers' lock, readers may not see it yet. */
export declare function lastTransaction(file: number, pageSize: number): number;
/** Returns whether any commit has followed that one, with a single read. */
export declare function hasCommitAfter(file: number, pageSize: number, transaction: number): boolean;
/** Commits a snapshot whose pages are on the disk, in the header whose turn it is. The caller holds the writers' lock. */
export declare function writeHeader(file: number, { transaction, pageSize, lastPage, free, main }: Snapshot): void;
