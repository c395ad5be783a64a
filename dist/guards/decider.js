import { execute } from "../commands/define.js";
import { rules } from "../commands/rules.js";
import { milliseconds } from "../core/duration.js";
import { FetchedRule, fetchRule } from "./fetched-rule.js";
import { Guard } from "./guard.js";
export function createDecider(options) {
    const guard = new Guard(options);
    const { link } = guard;
    const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
    const fetched = new FetchedRule(guard, (sending) => fetchRule(link, rule, sending), milliseconds(refresh, "refresh"), link.isCluster);
    return {
        decide: (input, bindings) => guard.attempt(async (sending) => {
            const ask = (source) => execute(link, rules.decide, [source, input, bindings], sending);
            const result = (await (inline ? fetched.use(ask) : ask(rule)));
            // A promise is truthy, so one that was not awaited would allow everything.
            const allowed = await allows(result);
            return { status: allowed ? "allowed" : "denied", allowed, result };
        }),
    };
}
