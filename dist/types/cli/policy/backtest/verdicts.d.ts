import type { Observer } from "./types.js";
export declare function verdictWriter(path: string): Observer;
