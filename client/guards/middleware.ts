import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import { ValidationError } from "../core/errors.js";
import { type AddressOptions, addressId, subnetOf } from "./address.js";
import { answerFor, type Described, type HeaderOptions } from "./headers.js";
import type { Limiter } from "./limiter.js";
import { checkName } from "./quota.js";

export interface RateLimitOptions<Request> extends AddressOptions, Pick<HeaderOptions, "name"> {
  /** Whom to count. The default is the `addressId` of Express's `ip`, or else of the peer's address. */
  id?(request: Request): string | Promise<string>;
  amount?(request: Request): number | Promise<number>;
}

/** Resolves to whether the request may go on. If not, an answer has begun, the caller has gone, or `next` has the error. */
export type Middleware<Request> = (
  request: Request,
  response: ServerResponse,
  next?: (error?: unknown) => void,
) => Promise<boolean>;

function addressOf(request: IncomingMessage & { ip?: string }): string | undefined {
  return request.ip ?? request.socket.remoteAddress;
}

/** A TCP connection that was reset has lost its peer's address. Unlike a Unix socket, it has one of its own. */
function hasGone(request: IncomingMessage): boolean {
  return !addressOf(request) && (request.socket.destroyed || Boolean(request.socket.localAddress));
}

/** Answers 429 over the limit, and 503 if Redis is unavailable and the limiter fails closed. */
export function rateLimit<Request extends IncomingMessage = IncomingMessage>(
  limiter: Described & Pick<Limiter, "take">,
  options: RateLimitOptions<Request> = {},
): Middleware<Request> {
  const { id, amount, name } = options;
  const ipv6Subnet = subnetOf(options);
  if (name !== undefined) checkName(name);
  for (const [option, value] of Object.entries({ id, amount }))
    if (value != null && typeof value !== "function")
      throw new ValidationError(`${option} must be a function of the request`);

  async function admit(request: Request, response: ServerResponse): Promise<boolean> {
    if (!id && hasGone(request)) {
      response.destroy();
      return false;
    }
    const caller = id ? await id(request) : addressId(addressOf(request), { ipv6Subnet });
    const limit = await (amount ? limiter.take(caller, await amount(request)) : limiter.take(caller));
    if (response.headersSent || response.writableEnded) return limit.allowed && !response.writableEnded;
    const existing = (header: string): string | undefined => response.getHeader?.(header)?.toString();
    const { refusal, headers } = answerFor(limiter, limit, { name, existing });
    for (const [header, value] of Object.entries(headers)) response.setHeader(header, value);
    if (refusal) response.writeHead(refusal, { "Content-Type": "text/plain" }).end(`${STATUS_CODES[refusal]}\n`);
    return !refusal;
  }

  return async (request, response, next) => {
    const admitted = await admit(request, response).catch((error) => {
      if (!next) throw error;
      // Express takes a falsy error for leave to go on.
      next(error || new ValidationError("id or amount failed, and gave no reason"));
      return false;
    });
    if (admitted) next?.();
    return admitted;
  };
}
