import type { IncomingHttpHeaders } from "node:http";
import { type Checks, type GuardingOptions, type Judged, type WithVerdicts } from "../guards/admission.js";
import { type Incoming } from "../guards/middleware.js";
import { type StoreOptions } from "./store.js";
export type { GuardingOptions, StoreOptions };
type Callback = (error: Error | null, result?: {
    current: number;
    ttl: number;
}) => void;
/** This is what @fastify/rate-limit needs of a store. */
export interface FastifyStore {
    incr(key: string, callback: Callback, timeWindow: number, max: number): void;
    read(key: string, callback: Callback): void;
    decr(key: string, callback: Callback): void;
    child(settings: object): FastifyStore;
}
/** Makes the class for the plugin's `store`. In an outage a request fails with 503, unless the plugin has `skipOnError`. */
export declare function createFastifyStore(options: StoreOptions): new (settings: object) => FastifyStore;
/** This is what the hook needs of a request. Annotate the parameter of `input` as a `FastifyRequest` to see the rest. */
export interface HookRequest {
    raw: Incoming;
    ip: string;
    headers: IncomingHttpHeaders;
}
/** This is what the hook needs of a reply. */
export interface HookReply {
    readonly sent: boolean;
    raw: {
        destroy(): unknown;
    };
    code(status: number): unknown;
    headers(headers: Record<string, string>): unknown;
    send(body: string): unknown;
}
/** This is a Fastify hook that takes a callback. */
export type Hook<Request> = (request: Request, reply: HookReply, done: (error?: Error) => void) => void;
/** Makes a hook for `onRequest`, or for `preHandler` if the input needs the body. */
export declare function guardHook<Input, Verdict extends Judged, Event, Request extends HookRequest = HookRequest>(guard: Checks<Input, Verdict, Event>, options: GuardingOptions<[request: Request], NoInfer<Input>, NoInfer<Verdict>, NoInfer<Event>>): Hook<Request> & WithVerdicts<Verdict>;
