// This file wraps a limiter or a guard as middleware for node:http and Express.

import type { IncomingMessage, ServerResponse } from "node:http";
import { optionCheck } from "../core/options.js";
import { type AddressOptions, addressId, subnetOf } from "./address.js";
import {
  asError,
  type Checks,
  type GuardingOptions,
  guarding,
  guardingCheck,
  type Judged,
  LIMITING_OPTIONS,
  limiting,
  remembering,
  type Takes,
  type WithVerdicts,
} from "./admission.js";
import { type Answer, type HeaderOptions, REFUSALS } from "./headers.js";

/** These are the options of `rateLimit`. */
export interface RateLimitOptions<Request> extends AddressOptions, Pick<HeaderOptions, "name"> {
  /** Returns whom to count. The default is the `addressId` of Express's `ip`, or else of the peer's address. */
  id?(request: Request): string | Promise<string>;
  amount?(request: Request): number | Promise<number>;
}

const checkRateLimit = optionCheck<RateLimitOptions<unknown>>("rateLimit", { ...LIMITING_OPTIONS, ipv6Subnet: true });
const checkGuardMiddleware = guardingCheck("guardMiddleware");

/** Resolves to whether the request may go on. If not, an answer has begun, the caller has gone, or `next` has the error. */
export type Middleware<Request> = (
  request: Request,
  response: ServerResponse,
  next?: (error?: unknown) => void,
) => Promise<boolean>;

/** This is what the middleware reads of a request. */
export interface Incoming {
  ip?: string;
  socket: { destroyed: boolean; remoteAddress?: string; localAddress?: string };
}

function addressOf(request: Incoming): string | undefined {
  return request.ip ?? request.socket.remoteAddress;
}

/**
 * Returns whether the caller has hung up. A TCP connection that was reset has lost its peer's address. Unlike a Unix socket,
 * it has one of its own.
 */
export function hasGone(request: Incoming): boolean {
  return !addressOf(request) && (request.socket.destroyed || Boolean(request.socket.localAddress));
}

function middlewareOf<Request extends IncomingMessage>(
  judge: (request: Request, response: ServerResponse) => Promise<Answer>,
  { source, needsAddress }: { source: string; needsAddress: boolean },
): Middleware<Request> {
  async function admit(request: Request, response: ServerResponse): Promise<boolean> {
    if (needsAddress && hasGone(request)) {
      response.destroy();
      return false;
    }
    const { refusal, headers } = await judge(request, response);
    if (response.headersSent || response.writableEnded) return !refusal && !response.writableEnded;
    for (const [header, value] of Object.entries(headers)) response.setHeader(header, value);
    if (refusal) response.writeHead(refusal, { "Content-Type": "text/plain" }).end(REFUSALS[refusal]);
    return !refusal;
  }

  return async (request, response, next) => {
    const admitted = await admit(request, response).catch((error) => {
      if (!next) throw error;
      next(asError(error, source));
      return false;
    });
    if (admitted) next?.();
    return admitted;
  };
}

/** Answers 429 over the limit, and 503 if Redis is unavailable and the limiter fails closed. */
export function rateLimit<Request extends IncomingMessage = IncomingMessage>(
  limiter: Takes,
  options: RateLimitOptions<Request> = {},
): Middleware<Request> {
  checkRateLimit(options);
  const { id, amount, name } = options;
  const ipv6Subnet = subnetOf(options);
  const byAddress = (request: Request): string => addressId(addressOf(request), { ipv6Subnet });
  const judge = limiting<[Request]>(limiter, { id: id ?? byAddress, amount, name });
  return middlewareOf((request, response) => judge([request], (header) => response.getHeader?.(header)?.toString()), {
    source: "id or amount",
    needsAddress: !id,
  });
}

/** Answers 429 to an action that is not in `pass`, or 503 if it is the action for an outage. */
export function guardMiddleware<
  Input,
  Verdict extends Judged,
  Event,
  Request extends IncomingMessage = IncomingMessage,
>(
  guard: Checks<Input, Verdict, Event>,
  options: GuardingOptions<[request: Request], NoInfer<Input>, NoInfer<Verdict>, NoInfer<Event>>,
): Middleware<Request> & WithVerdicts<Verdict> {
  checkGuardMiddleware(options);
  const { judge, verdictOf } = remembering(guarding<[Request], Input, Verdict, Event>(guard, options));
  // If the policy's address is optional, a caller who hung up at once would otherwise go uncounted.
  return Object.assign(middlewareOf(judge, { source: "input", needsAddress: true }), { verdictOf });
}
