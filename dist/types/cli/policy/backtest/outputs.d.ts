import type { Observer } from "../../../backtest/index.js";
/** Returns an observer that writes a line for each verdict. */
export declare function verdictWriter(path: string): Observer;
/** Returns a function that writes the report's page. */
export declare function pageWriter(path: string): (html: string) => void;
