import type { Backend } from "./backend.js";
export type CompleteBackend = Required<Omit<Backend, "watch">>;
/** Fills in what a backend leaves out, as well as one process can. */
export declare function complete(backend: Backend): CompleteBackend;
