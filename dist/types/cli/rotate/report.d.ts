import type { Counts } from "./stored-key.js";
import type { Pass } from "./walk.js";
export declare const UNMARKED: string;
export declare function describePass({ values, client, excluded, failed, failures }: Pass): string[];
/** Returns how many values need each of `ids`. The old format does not say which key it needs, so it counts too. */
export declare function needing({ values, client, excluded }: Pass, ids: string[]): Counts;
export declare function describeNeeds(needed: Counts): string[];
