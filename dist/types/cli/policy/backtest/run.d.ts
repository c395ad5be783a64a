import type { Policy } from "../../../engine/index.js";
import type { Reading } from "./columns.js";
import type { Source } from "./sources.js";
import type { Observer, Summary } from "./types.js";
export interface Plan {
    policy: Policy;
    against: Policy | undefined;
    reading: Reading;
    /** How many events are held for sorting. */
    window: number;
    observers: Observer[];
}
export declare function runBacktest(source: Source, plan: Plan): Promise<Summary>;
