import type { Limit, Limiter } from "./limiter.js";
/** This is what the headers need of a limiter. One of the user's own making may have no `quotas`. */
export type Described = Pick<Limiter, "capacity" | "window"> & Partial<Pick<Limiter, "quotas">>;
/** These options shape the headers of an answer. */
export interface HeaderOptions {
    /** This is what the headers call the limit. With several limits, it goes before each one's name. */
    name?: string;
    /** Reads a header that the response already has, so that an earlier limiter's items stay. */
    existing?(header: string): string | null | undefined;
}
/** This is what to tell an HTTP caller. */
export interface Answer {
    /** This is the status to refuse with, and is absent if the request may go on. */
    refusal?: 429 | 503;
    headers: Record<string, string>;
}
/** This is what an answer needs of a verdict. */
export interface Judged {
    action: string;
    retryAfter: number;
    unavailable: boolean;
}
/** This is all that a refused caller is told, so no rule or action is shown. */
export declare const REFUSALS: {
    429: string;
    503: string;
};
export declare function answerFor(limiter: Described, limit: Limit, { name, existing }?: HeaderOptions): Answer;
export declare function answerForVerdict({ retryAfter, unavailable }: Judged, passes: boolean): Answer;
