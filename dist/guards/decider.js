import { execute } from "../commands/define.js";
import { rules } from "../commands/rules.js";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link } from "../connections/link.js";
import { milliseconds } from "../core/duration.js";
import { optionCheck } from "../core/options.js";
import { FetchedRule } from "../policy/fetched-rule.js";
import { answeringOutages } from "./outage.js";
const checkOptions = optionCheck("createDecider", {
    client: true,
    whenUnavailable: true,
    deadline: true,
    rule: true,
    inline: true,
    refresh: true,
    allows: true,
});
async function fetchRule(link, id, sending) {
    for (;;) {
        const info = () => execute(link, rules.info, [id], sending);
        // The text must belong with the dialect, and a PUT may come between them.
        const [before, inline, { version, dialect, strict }] = await Promise.all([
            info(),
            execute(link, rules.get, [id], sending),
            info(),
        ]);
        if (before.version === version)
            return { inline, dialect, strict };
    }
}
/** Makes a decider for a stored rule. */
export function createDecider(options) {
    checkOptions(options);
    const link = new Link(options.client);
    const runner = new DeadlineRunner(link, options.deadline);
    const attempt = answeringOutages(runner, options.whenUnavailable);
    const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
    const fetched = new FetchedRule(runner, (sending) => fetchRule(link, rule, sending), milliseconds(refresh, "refresh"), link.isCluster);
    return {
        decide: (input, bindings) => attempt(async (sending) => {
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
