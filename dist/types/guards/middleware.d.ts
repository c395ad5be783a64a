import { type IncomingMessage, type ServerResponse } from "node:http";
import type { Limiter } from "./limiter.js";
export interface RateLimitOptions<Request> {
    /** Whom to count. The default is Express's `ip`, or else the peer's address. */
    id?(request: Request): string | Promise<string>;
    amount?(request: Request): number;
}
/** Resolves to whether the request may go on. If not, it has been answered, or `next` has the error. */
export type Middleware<Request> = (request: Request, response: ServerResponse, next?: (error?: unknown) => void) => Promise<boolean>;
/** Answers 429 over the limit, and 503 if Redis is unavailable and the limiter fails closed. */
export declare function rateLimit<Request extends IncomingMessage = IncomingMessage>(limiter: Limiter, { id, amount }?: RateLimitOptions<Request>): Middleware<Request>;
