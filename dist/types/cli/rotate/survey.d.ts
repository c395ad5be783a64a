import type { Deployment } from "../deployment.js";
/** This is one database of one primary. */
export interface Target {
    address: string;
    /** It is undefined for the one that the URL names. */
    database: string | undefined;
    size: number;
}
/** Refuses to start where some node could not read what a primary is about to write. The sealing key comes first. */
export declare function keyIdsOn(deployment: Deployment): Promise<string[]>;
/** Returns every primary's databases that have keys or, given `only`, that one. `skipped` has the rest. */
export declare function targetsOn(deployment: Deployment, only?: number): Promise<{
    targets: Target[];
    skipped: string[];
}>;
