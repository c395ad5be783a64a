import { dc } from "../commands/counters.js";
import { execute } from "../commands/define.js";
import { milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { Guard } from "./guard.js";
export function createLimiter(options) {
    const guard = new Guard(options);
    const { prefix, capacity, degradeRate, interval, decay } = options;
    if (typeof prefix !== "string")
        throw new ValidationError("prefix must be a string");
    for (const [name, value] of Object.entries({ capacity, degradeRate }))
        if (!Number.isFinite(value) || value < 0)
            throw new ValidationError(`${name} must be a number, and not negative`);
    const keyOf = (id) => {
        if (typeof id !== "string")
            throw new ValidationError("a limiter's id must be a string");
        return prefix + id;
    };
    return {
        capacity,
        window: (capacity / degradeRate) * milliseconds(interval, "interval"),
        take: (id, amount) => guard.attempt(async (sending) => {
            const bucket = { capacity, degradeRate, interval, decay, amount };
            const taken = await execute(guard.link, dc.take, [keyOf(id), bucket], sending);
            return { status: taken.allowed ? "allowed" : "limited", ...taken };
        }),
        refund: async (id, amount) => (await guard.attempt((sending) => execute(guard.link, dc.decr, [keyOf(id), amount], sending).then(() => true))) === true,
    };
}
