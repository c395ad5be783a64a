import type { Backend } from "./backend.js";
/** This is a backend whose missing methods have been filled in. */
export type CompleteBackend = Required<Omit<Backend, "watch" | "longestTtl">>;
/** Declares that this very object applies a key's writes in the order of the calls. A copy with other methods may not. */
export declare function keepsOrder(backend: Backend): Backend;
/** Fills in what a backend leaves out, as well as one process can. */
export declare function complete(backend: Backend): CompleteBackend;
