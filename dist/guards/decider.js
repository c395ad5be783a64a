import { execute } from "../commands/define.js";
import { rules } from "../commands/rules.js";
import { milliseconds } from "../core/duration.js";
import { optionCheck } from "../core/options.js";
import { FetchedRule, fetchRule } from "./fetched-rule.js";
import { Guard } from "./guard.js";
const checkOptions = optionCheck("createDecider", {
    client: true,
    whenUnavailable: true,
    deadline: true,
    rule: true,
    inline: true,
    refresh: true,
    allows: true,
});
export function createDecider(options) {
    checkOptions(options);
    const guard = new Guard(options);
    const { link } = guard;
    const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
    const fetched = new FetchedRule(guard, (sending) => fetchRule(link, rule, sending), milliseconds(refresh, "refresh"), link.isCluster);
    return {
        decide: (input, bindings) => guard.attempt(async (sending) => {
            const ask = (source) => execute(link, rules.decide, [source, input, bindings], sending);
            const result = (await (inline ? fetched.use(ask, sending) : ask(rule)));
            // Redis has answered, so however long `allows` takes is no outage.
            sending.watch.end();
            // A promise is truthy, so one that was not awaited would allow everything.
            const allowed = await allows(result);
            return { status: allowed ? "allowed" : "denied", allowed, result };
        }),
    };
}
