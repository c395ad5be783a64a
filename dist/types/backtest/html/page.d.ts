import type { Summary } from "../types.js";
import type { Collector } from "./collector.js";
/** This is what the page calls the run's files. */
export interface Names {
    policy: string;
    events: string;
    against: string;
}
export declare function page(summary: Summary, collected: Collector, names: Names): string;
