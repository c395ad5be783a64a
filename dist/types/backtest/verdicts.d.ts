import type { Judged } from "./types.js";
/** Returns an event's verdict as a line of JSON. JSON has no Infinity, so a `retryAfter` of never is null. */
export declare function verdictLine({ event, outcome: { action, rule, retryAfter, shadows }, against, label }: Judged): string;
