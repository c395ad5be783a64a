import type { Limit, Limiter } from "./limiter.js";
/** A limiter of the user's own making may have no `quotas`. */
export type Described = Pick<Limiter, "capacity" | "window"> & Partial<Pick<Limiter, "quotas">>;
export interface HeaderOptions {
    /** What the headers call the limit. With several limits, it goes before each one's name. */
    name?: string;
    /** Reads a header that the response already has, so that an earlier limiter's items stay. */
    existing?(header: string): string | null | undefined;
}
export interface Answer {
    /** Absent if the request may go on. */
    refusal?: 429 | 503;
    headers: Record<string, string>;
}
export interface Judged {
    action: string;
    retryAfter: number;
    unavailable: boolean;
}
/** All that a refused caller is told, so never a rule or an action. */
export declare const REFUSALS: {
    429: string;
    503: string;
};
export declare function answerFor(limiter: Described, limit: Limit, { name, existing }?: HeaderOptions): Answer;
export declare function answerForVerdict({ retryAfter, unavailable }: Judged, passes: boolean): Answer;
