// This file makes a guard of a policy that runs in this process.
import { objectOf, refuse } from "../commands/checked.js";
import { within } from "../core/deadline.js";
import { LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { Policy } from "../engine/index.js";
import { guardOver } from "../guards/guard.js";
import { EmbeddedPolicy } from "../policy/embedded.js";
const MAX_KEYS = 250_000;
const checkOptions = optionCheck("createMemoryGuard", {
    definition: true,
    now: true,
    whenUnavailable: true,
    deadline: true,
    policy: true,
    maxKeys: true,
});
export function createMemoryGuard(options) {
    checkOptions(options);
    const { definition, whenUnavailable, policy = "memory" } = objectOf(options, "the options");
    const { now = () => Date.now(), maxKeys = MAX_KEYS } = options;
    const deadline = milliseconds(options.deadline ?? 250, "deadline", 1, LONGEST_TIMER);
    if (!definition)
        refuse("definition", "a policy, or the text of its file", definition);
    if (typeof now !== "function")
        refuse("now", "a function that gives the time", now);
    if (!Number.isSafeInteger(maxKeys) || maxKeys < 1)
        throw new ValidationError("maxKeys must be a whole number of at least 1");
    const engine = new Policy(definition);
    const operations = new EmbeddedPolicy(engine, { name: `${policy}`, now, maxKeys });
    const put = (source, how) => operations.put(source, how);
    /** The engine answers at once, so only an outage needs a timer. */
    function timed(work) {
        if (!operations.isAway)
            return work({});
        const late = new AbortController();
        return within(deadline, work({ abortSignal: late.signal }), () => late.abort());
    }
    return {
        // With no action there is no outage, so this one is never given.
        ...guardOver({ operations, put, timed }, { policy, definition, whenUnavailable: whenUnavailable ?? "deny" }),
        startOutage() {
            if (!whenUnavailable)
                throw new ValidationError("an outage needs a guard that was given whenUnavailable");
            operations.isAway = true;
        },
        endOutage() {
            operations.isAway = false;
        },
        push: put,
        setSecret: (subject, id, name, value) => engine.setSecret(subject, id, name, value),
    };
}
