import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { Limiter } from "./limiter.js";

export interface RateLimitOptions<Request> {
  /** Whom to count. The default is Express's `ip`, or else the peer's address. */
  id?(request: Request): string | Promise<string>;
  amount?(request: Request): number;
}

/** Resolves to whether the request may go on. If not, it has been answered, or `next` has the error. */
export type Middleware<Request> = (
  request: Request,
  response: ServerResponse,
  next?: (error?: unknown) => void,
) => Promise<boolean>;

function addressOf(request: IncomingMessage & { ip?: string }): string {
  return request.ip ?? request.socket.remoteAddress ?? "unknown";
}

/** Nothing for never. */
function inSeconds(label: string, time: number): string {
  return Number.isFinite(time) ? label + Math.ceil(time / 1000) : "";
}

function refuse(response: ServerResponse, status: number, retryAfter: number): false {
  if (Number.isFinite(retryAfter)) response.setHeader("Retry-After", inSeconds("", retryAfter));
  response.writeHead(status, { "Content-Type": "text/plain" }).end(`${STATUS_CODES[status]}\n`);
  return false;
}

/** Answers 429 over the limit, and 503 if Redis is unavailable and the limiter fails closed. */
export function rateLimit<Request extends IncomingMessage = IncomingMessage>(
  limiter: Limiter,
  { id = addressOf, amount }: RateLimitOptions<Request> = {},
): Middleware<Request> {
  const policy = `"default";q=${Math.floor(limiter.capacity)}${inSeconds(";w=", limiter.window)}`;

  async function admit(request: Request, response: ServerResponse): Promise<boolean> {
    const limit = await limiter.take(await id(request), amount?.(request));
    if (limit.status === "unavailable") return limit.allowed || refuse(response, 503, 1000);
    const reset = inSeconds(";t=", limit.allowed ? limit.emptyIn : limit.retryAfter);
    response.setHeader("RateLimit-Policy", policy);
    response.setHeader("RateLimit", `"default";r=${Math.floor(limit.remaining)}${reset}`);
    return limit.allowed || refuse(response, 429, limit.retryAfter);
  }

  return async (request, response, next) => {
    const admitted = await admit(request, response).catch((error) => {
      if (!next) throw error;
      next(error);
      return false;
    });
    if (admitted) next?.();
    return admitted;
  };
}
