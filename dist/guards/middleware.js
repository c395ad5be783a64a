import { STATUS_CODES } from "node:http";
function addressOf(request) {
    return request.ip ?? request.socket.remoteAddress ?? "unknown";
}
/** Nothing for never. */
function inSeconds(label, time) {
    return Number.isFinite(time) ? label + Math.ceil(time / 1000) : "";
}
function refuse(response, status, retryAfter) {
    if (Number.isFinite(retryAfter))
        response.setHeader("Retry-After", inSeconds("", retryAfter));
    response.writeHead(status, { "Content-Type": "text/plain" }).end(`${STATUS_CODES[status]}\n`);
    return false;
}
/** Answers 429 over the limit, and 503 if Redis is unavailable and the limiter fails closed. */
export function rateLimit(limiter, { id = addressOf, amount } = {}) {
    const policy = `"default";q=${Math.floor(limiter.capacity)}${inSeconds(";w=", limiter.window)}`;
    async function admit(request, response) {
        const limit = await limiter.take(await id(request), amount?.(request));
        if (limit.status === "unavailable")
            return limit.allowed || refuse(response, 503, 1000);
        const reset = inSeconds(";t=", limit.allowed ? limit.emptyIn : limit.retryAfter);
        response.setHeader("RateLimit-Policy", policy);
        response.setHeader("RateLimit", `"default";r=${Math.floor(limit.remaining)}${reset}`);
        return limit.allowed || refuse(response, 429, limit.retryAfter);
    }
    return async (request, response, next) => {
        const admitted = await admit(request, response).catch((error) => {
            if (!next)
                throw error;
            next(error);
            return false;
        });
        if (admitted)
            next?.();
        return admitted;
    };
}
