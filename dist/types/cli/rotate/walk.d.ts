import type { Deployment } from "../deployment.js";
import { type Counts, StoredKey } from "./stored-key.js";
import type { Target } from "./survey.js";
/** Counts what one pass found and changed. */
export interface Pass {
    changed: number;
    values: Counts;
    /** These two were left alone. */
    client: Counts;
    excluded: Counts;
    failed: number;
    failures: {
        key: string;
        error: string;
    }[];
}
/** Handles one key, and adds what it finds to the pass. */
export type Visit = (key: StoredKey, pass: Pass) => Promise<void>;
export declare function walk(deployment: Deployment, targets: Target[], match: string, label: string, visit: Visit): Promise<Pass>;
export declare function resealing(options: string[], excludes: RegExp[], takesClients: boolean): Visit;
