import { execute } from "../commands/define.js";
import { rules } from "../commands/rules.js";
import { milliseconds } from "../core/duration.js";
import { DecryptionError } from "../core/errors.js";
import { FetchedRule } from "./fetched-rule.js";
import { Guard } from "./guard.js";
export function createDecider(options) {
    const guard = new Guard(options);
    const { link } = guard;
    const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
    const fetched = new FetchedRule(guard, rule, milliseconds(refresh, "refresh"));
    return {
        decide: (input, bindings) => guard.attempt(async (sending) => {
            const ask = async () => execute(link, rules.decide, [inline ? await fetched.get() : rule, input, bindings], sending);
            const result = (await ask().catch((error) => {
                if (!inline || !(error instanceof DecryptionError) || !error.message.includes("decrypt the rule"))
                    throw error;
                // Its key has been retired since it was fetched. A refused decision has counted nothing.
                fetched.forget();
                return ask();
            }));
            // A promise is truthy, so one that was not awaited would allow everything.
            const allowed = await allows(result);
            return { status: allowed ? "allowed" : "denied", allowed, result };
        }),
    };
}
