/** It is an optional peer, so it is loaded only by what needs it. */
export declare function loadLmdb(user: string): typeof import("lmdb");
