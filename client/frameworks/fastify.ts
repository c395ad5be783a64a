// This file holds a store for @fastify/rate-limit, and a hook for a guard. The types are spelt out, so that none of Fastify's are needed.

import type { IncomingHttpHeaders } from "node:http";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import {
  asError,
  type Checks,
  type GuardingOptions,
  guarding,
  guardingCheck,
  type Judged,
  remembering,
  type WithVerdicts,
} from "../guards/admission.js";
import { REFUSALS } from "../guards/headers.js";
import { hasGone, type Incoming } from "../guards/middleware.js";
import { connectionOf, failRequest, numberOf, STORE_OPTIONS, type StoreOptions, spanOf } from "./store.js";
import { type Penalty, type Window, Windows } from "./windows.js";

export type { GuardingOptions, StoreOptions };

type Callback = (error: Error | null, result?: { current: number; ttl: number }) => void;

/** This is what @fastify/rate-limit needs of a store. */
export interface FastifyStore {
  incr(key: string, callback: Callback, timeWindow: number, max: number): void;
  read(key: string, callback: Callback): void;
  decr(key: string, callback: Callback): void;
  child(settings: object): FastifyStore;
}

/** This is what the plugin gives a store, which its own types leave out. */
interface Settings {
  max?: unknown;
  timeWindow?: unknown;
  continueExceeding?: boolean;
  exponentialBackoff?: boolean;
  routeInfo?: { method?: string | string[]; url?: string };
}

const checkStore = optionCheck<StoreOptions>("createFastifyStore", STORE_OPTIONS);
const checkHook = guardingCheck("guardHook");

/**
 * Returns a limit's name, which is the same in every process. A limit that `createRateLimit` or `rateLimit` made has only
 * its numbers to be known by.
 */
function nameOf({ routeInfo, max, timeWindow }: Settings): string {
  if (!routeInfo) return "global";
  if (routeInfo.url !== undefined) return `${routeInfo.method}${routeInfo.url}`;
  return [max, timeWindow].map((value) => (typeof value === "number" ? value : "any")).join("-per-");
}

function answer(callback: Callback, work: () => Promise<Window>): void {
  Promise.resolve()
    .then(work)
    .catch(failRequest)
    .then(({ hits, left }) => callback(null, { current: hits, ttl: left }), callback);
}

/** Makes the class for the plugin's `store`. In an outage a request fails with 503, unless the plugin has `skipOnError`. */
export function createFastifyStore(options: StoreOptions): new (settings: object) => FastifyStore {
  checkStore(options);
  const connection = connectionOf(options);
  const uses = new Map<string, number>();

  function windowsFor(settings: Settings): Windows {
    // Escaped, a name has no bar, and no braces to put all its callers in one slot.
    const name = encodeURI(nameOf(settings));
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return new Windows({ ...connection, prefix: `${connection.prefix}${use > 1 ? `${use}^` : ""}${name}|` });
  }

  return class WeirStore implements FastifyStore {
    readonly #windows: Windows;
    readonly #penalty: Penalty;
    readonly #settings: Settings;

    constructor(settings: Settings) {
      this.#windows = windowsFor(settings);
      this.#penalty = settings.continueExceeding ? "restart" : settings.exponentialBackoff ? "double" : "none";
      this.#settings = settings;
    }

    incr(key: string, callback: Callback, timeWindow: number, max: number): void {
      answer(callback, () => {
        // Before version 10, the plugin passes other arguments, and its maximum would be taken for milliseconds.
        const isFixed = typeof this.#settings.timeWindow === "number";
        if (isFixed && timeWindow !== this.#settings.timeWindow)
          throw new ValidationError("this store needs @fastify/rate-limit 10 or later");
        // The plugin would let everything past a maximum that is not a number.
        const [length, most] = [spanOf(timeWindow, "timeWindow"), numberOf(Number(max), "max")];
        if (isFixed && this.#penalty === "none") return this.#windows.hit(key, length);
        return this.#windows.hitWithPenalty(key, length, most, this.#penalty);
      });
    }

    read(key: string, callback: Callback): void {
      answer(callback, () => this.#windows.read(key));
    }

    decr(key: string, callback: Callback): void {
      answer(callback, () => this.#windows.refund(key));
    }

    child(settings: Settings): FastifyStore {
      return new WeirStore(settings);
    }
  };
}

/** This is what the hook needs of a request. Annotate the parameter of `input` as a `FastifyRequest` to see the rest. */
export interface HookRequest {
  raw: Incoming;
  ip: string;
  headers: IncomingHttpHeaders;
}

/** This is what the hook needs of a reply. */
export interface HookReply {
  readonly sent: boolean;
  raw: { destroy(): unknown };
  code(status: number): unknown;
  headers(headers: Record<string, string>): unknown;
  send(body: string): unknown;
}

/** This is a Fastify hook that takes a callback. */
export type Hook<Request> = (request: Request, reply: HookReply, done: (error?: Error) => void) => void;

/** Makes a hook for `onRequest`, or for `preHandler` if the input needs the body. */
export function guardHook<Input, Verdict extends Judged, Event, Request extends HookRequest = HookRequest>(
  guard: Checks<Input, Verdict, Event>,
  options: GuardingOptions<[request: Request], NoInfer<Input>, NoInfer<Verdict>, NoInfer<Event>>,
): Hook<Request> & WithVerdicts<Verdict> {
  checkHook(options);
  const { judge, verdictOf } = remembering(guarding<[Request], Input, Verdict, Event>(guard, options));
  // The hook is not async, as Fastify goes on when a hook's promise settles, unless the refusal has been written in full by then.
  const hook: Hook<Request> = (request, reply, done) => {
    if (hasGone(request.raw)) return void reply.raw.destroy();
    judge(request).then(
      ({ refusal, headers }) => {
        if (!refusal) return done();
        if (reply.sent) return;
        reply.code(refusal);
        reply.headers(headers);
        reply.send(REFUSALS[refusal]);
      },
      (error) => done(asError(error, "input")),
    );
  };
  return Object.assign(hook, { verdictOf });
}
