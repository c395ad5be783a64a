import { execute } from "../commands/define.js";
import { rules } from "../commands/rules.js";
import { milliseconds } from "../core/duration.js";
import { DecryptionError } from "../core/errors.js";
import { Refreshing } from "../core/refreshing.js";
import { Guard } from "./guard.js";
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
export function createDecider(options) {
    const guard = new Guard(options);
    const { link } = guard;
    const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
    const every = milliseconds(refresh, "refresh");
    const fetched = new Refreshing(() => guard.timed((sending) => fetchRule(link, rule, sending)), every, Infinity);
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
            const allowed = allows(result);
            return { status: allowed ? "allowed" : "denied", allowed, result };
        }),
    };
}
