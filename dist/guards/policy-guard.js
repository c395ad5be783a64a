// A guard is a stored policy as an application uses it: an event goes in, and a verdict comes out, even in an outage.
import { setTimeout as sleep } from "node:timers/promises";
import { objectOf } from "../commands/checked.js";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link } from "../connections/link.js";
import { unlessFull } from "../connections/watch.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
import { encodeInput } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { storedPolicy } from "../policy/backends.js";
import { Report } from "./diagnostics.js";
import { checkedOptions, InputValidator } from "./input-validator.js";
/** These are the milliseconds between attempts, which double from the first to the second. */
const FIRST_PAUSE = 5;
const LONGEST_PAUSE = 200;
const checkOptions = optionCheck("createGuard", {
    client: true,
    whenUnavailable: true,
    deadline: true,
    policy: true,
    definition: true,
    refresh: true,
});
/** Tries again after each outage, until the deadline's signal fires. */
async function persist(attempt, { abortSignal }) {
    for (let pause = FIRST_PAUSE;; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
        try {
            return await attempt();
        }
        catch (error) {
            if (!(error instanceof UnavailableError))
                throw error;
        }
        await sleep(pause * (1 - Math.random() / 2), undefined, { signal: abortSignal });
    }
}
export function createGuard(options) {
    checkOptions(options);
    const { client, policy, definition, whenUnavailable, deadline, refresh } = objectOf(options, "the options");
    const runner = new DeadlineRunner(new Link(client), deadline);
    if (!(typeof policy === "string" && policy) && typeof policy !== "bigint" && !Number.isSafeInteger(policy))
        throw new ValidationError("policy must be the name that it is stored under; give a document as definition");
    if (typeof whenUnavailable !== "string" || !/^\S+$/.test(whenUnavailable))
        throw new ValidationError('whenUnavailable must be an action, such as "allow" or "deny"');
    const validator = new InputValidator(definition);
    const operations = storedPolicy(runner, policy, refresh);
    const name = `${policy}`;
    async function decide(input, how, report) {
        const mayRepeat = how.id !== undefined || how.dryRun;
        const { text } = encodeInput(input, "the input");
        const onLoss = (error, lost) => report?.loss(error, lost);
        try {
            const verdict = await runner.timed((sending) => {
                const attempt = () => operations.check(text, how, { sending, onLoss });
                return mayRepeat ? persist(attempt, sending) : attempt();
            }, text.length);
            return { ...verdict, unavailable: false };
        }
        catch (error) {
            if (!(error instanceof UnavailableError))
                throw error;
            validator.inspect(text, how.event);
            report?.outage(error);
            return { action: whenUnavailable, rule: null, retryAfter: 0, shadows: [], unavailable: true };
        }
    }
    return {
        async check(input, given) {
            const report = Report.start(name);
            try {
                const how = given === undefined ? {} : checkedOptions(given);
                const verdict = await decide(input, how, report);
                report?.verdict(verdict, how);
                return verdict;
            }
            catch (error) {
                report?.error(error);
                throw error;
            }
        },
        show: (subject, id) => runner.timed((sending) => operations.show(subject, id, sending)),
        async mark(subject, id, mark, duration) {
            await runner.timed((sending) => operations.mark(subject, id, mark, duration, sending));
        },
        forget: async (subject, id) => (await runner.timed((sending) => operations.forget(subject, id, sending))).found,
        async put(how) {
            if (!definition)
                throw new ValidationError("put needs a guard that was given a definition");
            await operations.put(definition, how).catch((error) => {
                throw unlessFull(error);
            });
        },
    };
}
