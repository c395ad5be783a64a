// A guard is a policy as an application uses it: an event goes in, and a verdict comes out, even in an outage. This file has
// all of that but where the policy is.
import { setTimeout as sleep } from "node:timers/promises";
import { UnavailableError, ValidationError } from "../core/errors.js";
import { encodeInput } from "../core/json.js";
import { Report } from "./diagnostics.js";
import { checkedOptions, InputValidator } from "./input-validator.js";
/** These are the milliseconds between attempts, which double from the first to the second. */
const FIRST_PAUSE = 5;
const LONGEST_PAUSE = 200;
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
export function guardOver({ operations, put, timed }, { policy, definition, whenUnavailable }) {
    if (!(typeof policy === "string" && policy) && typeof policy !== "bigint" && !Number.isSafeInteger(policy))
        throw new ValidationError("policy must be the name that it is stored under; give a document as definition");
    if (typeof whenUnavailable !== "string" || !/^\S+$/.test(whenUnavailable))
        throw new ValidationError('whenUnavailable must be an action, such as "allow" or "deny"');
    const validator = new InputValidator(definition);
    const name = `${policy}`;
    async function decide(input, how, report) {
        const mayRepeat = how.id !== undefined || how.dryRun;
        const { text } = encodeInput(input, "the input");
        const onLoss = (error, lost) => report?.loss(error, lost);
        try {
            const verdict = await timed((sending) => {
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
        show: (subject, id) => timed((sending) => operations.show(subject, id, sending)),
        async mark(subject, id, mark, duration) {
            await timed((sending) => operations.mark(subject, id, mark, duration, sending));
        },
        forget: async (subject, id) => (await timed((sending) => operations.forget(subject, id, sending))).found,
        async put(how) {
            if (!definition)
                throw new ValidationError("put needs a guard that was given a definition");
            await put(definition, how);
        },
    };
}
