import type { Summary } from "../../../backtest/types.js";
export declare function summaryText(summary: Summary): string;
