import type { Summary } from "./types.js";
export declare function summaryText(summary: Summary): string;
