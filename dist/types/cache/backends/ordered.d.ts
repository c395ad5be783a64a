import type { Backend } from "./backend.js";
type Basics = Pick<Backend, "get" | "set" | "delete">;
export declare function ordered(backend: Backend): Basics;
export {};
