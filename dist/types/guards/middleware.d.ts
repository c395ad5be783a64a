import { type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressOptions } from "./address.js";
import { type Described, type HeaderOptions } from "./headers.js";
import type { Limiter } from "./limiter.js";
export interface RateLimitOptions<Request> extends AddressOptions, Pick<HeaderOptions, "name"> {
    /** Whom to count. The default is the `addressId` of Express's `ip`, or else of the peer's address. */
    id?(request: Request): string | Promise<string>;
    amount?(request: Request): number | Promise<number>;
}
/** Resolves to whether the request may go on. If not, an answer has begun, the caller has gone, or `next` has the error. */
export type Middleware<Request> = (request: Request, response: ServerResponse, next?: (error?: unknown) => void) => Promise<boolean>;
/** Answers 429 over the limit, and 503 if Redis is unavailable and the limiter fails closed. */
export declare function rateLimit<Request extends IncomingMessage = IncomingMessage>(limiter: Described & Pick<Limiter, "take">, options?: RateLimitOptions<Request>): Middleware<Request>;
