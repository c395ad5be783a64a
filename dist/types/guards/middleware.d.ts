import type { IncomingMessage, ServerResponse } from "node:http";
import { type AddressOptions } from "./address.js";
import { type Checks, type GuardingOptions, type Judged, type Takes, type WithVerdicts } from "./admission.js";
import { type HeaderOptions } from "./headers.js";
/** These are the options of `rateLimit`. */
export interface RateLimitOptions<Request> extends AddressOptions, Pick<HeaderOptions, "name"> {
    /** Returns whom to count. The default is the `addressId` of Express's `ip`, or else of the peer's address. */
    id?(request: Request): string | Promise<string>;
    amount?(request: Request): number | Promise<number>;
}
/** Resolves to whether the request may go on. If not, an answer has begun, the caller has gone, or `next` has the error. */
export type Middleware<Request> = (request: Request, response: ServerResponse, next?: (error?: unknown) => void) => Promise<boolean>;
/** This is what the middleware reads of a request. */
export interface Incoming {
    ip?: string;
    socket: {
        destroyed: boolean;
        remoteAddress?: string;
        localAddress?: string;
    };
}
/**
 * Returns whether the caller has hung up. A TCP connection that was reset has lost its peer's address. Unlike a Unix socket,
 * it has one of its own.
 */
export declare function hasGone(request: Incoming): boolean;
/** Answers 429 over the limit, and 503 if Redis is unavailable and the limiter fails closed. */
export declare function rateLimit<Request extends IncomingMessage = IncomingMessage>(limiter: Takes, options?: RateLimitOptions<Request>): Middleware<Request>;
/** Answers 429 to an action that is not in `pass`, or 503 if it is the action for an outage. */
export declare function guardMiddleware<Input, Verdict extends Judged, Event, Request extends IncomingMessage = IncomingMessage>(guard: Checks<Input, Verdict, Event>, options: GuardingOptions<[request: Request], NoInfer<Input>, NoInfer<Verdict>, NoInfer<Event>>): Middleware<Request> & WithVerdicts<Verdict>;
