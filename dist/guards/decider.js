import { execute } from "../commands/define.js";
import { rules } from "../commands/rules.js";
import { milliseconds } from "../core/duration.js";
import { CommandError, DecryptionError } from "../core/errors.js";
import { inputText } from "../core/json.js";
import { FetchedRule } from "./fetched-rule.js";
import { Guard } from "./guard.js";
/** The input for a stored rule, which is fetched only to judge whether an undefined member may be left out. */
function inputFor(fetched, input) {
    try {
        return inputText(input, "the input");
    }
    catch (refusal) {
        const lean = inputText(input, "the input", { text: "", strict: true });
        return fetched.get().then((copy) => {
            const { inline, strict } = copy;
            return strict ? lean : inputText(input, "the input", { text: `${inline}` });
        }, (error) => {
            throw error instanceof CommandError && error.code === "WEIR_DENIED" ? refusal : error;
        });
    }
}
export function createDecider(options) {
    const guard = new Guard(options);
    const { link } = guard;
    const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
    const fetched = new FetchedRule(guard, rule, milliseconds(refresh, "refresh"));
    return {
        decide: (input, bindings) => guard.attempt(async (sending) => {
            const ask = async () => {
                if (inline)
                    return execute(link, rules.decide, [await fetched.get(), input, bindings], sending);
                const text = inputFor(fetched, input);
                return execute(link, rules.decide, [rule, typeof text === "string" ? text : await text, bindings], sending);
            };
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
