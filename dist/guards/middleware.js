// This file wraps a limiter or a guard as middleware for node:http and Express.
import { optionCheck } from "../core/options.js";
import { addressId, subnetOf } from "./address.js";
import { asError, guarding, guardingCheck, LIMITING_OPTIONS, limiting, remembering, } from "./admission.js";
import { REFUSALS } from "./headers.js";
const checkRateLimit = optionCheck("rateLimit", { ...LIMITING_OPTIONS, ipv6Subnet: true });
const checkGuardMiddleware = guardingCheck("guardMiddleware");
function addressOf(request) {
    return request.ip ?? request.socket.remoteAddress;
}
/**
 * Returns whether the caller has hung up. A TCP connection that was reset has lost its peer's address. Unlike a Unix socket,
 * it has one of its own.
 */
export function hasGone(request) {
    return !addressOf(request) && (request.socket.destroyed || Boolean(request.socket.localAddress));
}
function middlewareOf(judge, { source, needsAddress }) {
    async function admit(request, response) {
        if (needsAddress && hasGone(request)) {
            response.destroy();
            return false;
        }
        const { refusal, headers } = await judge(request, response);
        if (response.headersSent || response.writableEnded)
            return !refusal && !response.writableEnded;
        for (const [header, value] of Object.entries(headers))
            response.setHeader(header, value);
        if (refusal)
            response.writeHead(refusal, { "Content-Type": "text/plain" }).end(REFUSALS[refusal]);
        return !refusal;
    }
    return async (request, response, next) => {
        const admitted = await admit(request, response).catch((error) => {
            if (!next)
                throw error;
            next(asError(error, source));
            return false;
        });
        if (admitted)
            next?.();
        return admitted;
    };
}
/** Answers 429 over the limit, and 503 if Redis is unavailable and the limiter fails closed. */
export function rateLimit(limiter, options = {}) {
    checkRateLimit(options);
    const { id, amount, name } = options;
    const ipv6Subnet = subnetOf(options);
    const byAddress = (request) => addressId(addressOf(request), { ipv6Subnet });
    const judge = limiting(limiter, { id: id ?? byAddress, amount, name });
    return middlewareOf((request, response) => judge([request], (header) => response.getHeader?.(header)?.toString()), {
        source: "id or amount",
        needsAddress: !id,
    });
}
/** Answers 429 to an action that is not in `pass`, or 503 if it is the action for an outage. */
export function guardMiddleware(guard, options) {
    checkGuardMiddleware(options);
    const { judge, verdictOf } = remembering(guarding(guard, options));
    // If the policy's address is optional, a caller who hung up at once would otherwise go uncounted.
    return Object.assign(middlewareOf(judge, { source: "input", needsAddress: true }), { verdictOf });
}
