// Sends a case's events to a policy, up to the first that does not get what was expected.
import { isDeepStrictEqual } from "node:util";
import { messageOf } from "../../core/errors.js";
import { isNumeric } from "../../core/input-types.js";
import { positionAt } from "../../core/yaml/positions.js";
const BATCH = 4096;
const COUNTER = /\$n\b/g;
function replyOf({ action, rule, retryAfter, shadows }) {
    return { action, rule, wait: Number.isFinite(retryAfter) ? retryAfter : -1, shadows };
}
function valuesOf({ values = {} }) {
    const named = Object.entries(values).flatMap(([subject, own]) => Object.entries(own).map(([name, value]) => [`${subject}.${name}`, value]));
    return Object.fromEntries(named);
}
/** Returns the parts of the expectation that were not met. An error that nothing expects is one. */
function unmet(outcome, { values, error, shadows, ...plain } = {}) {
    if (error !== undefined)
        return outcome.error?.message.includes(error) ? [] : [["error", error]];
    if (outcome.error)
        return [plain.action ? ["action", plain.action] : ["error", null]];
    const missed = Object.entries(plain).filter(([name, value]) => value !== undefined && value !== replyOf(outcome)[name]);
    if (shadows && !isDeepStrictEqual(new Set(shadows), new Set(outcome.shadows)))
        missed.push(["shadows", shadows]);
    const seen = values ? valuesOf(outcome) : {};
    return [...missed, ...[...(values ?? [])].filter(([name, value]) => !isDeepStrictEqual(value, seen[name]))];
}
/** Makes a step's event. `numeric` has the fields in which `$n` alone is a number. */
function eventOf({ time, every, repeat, event, id, input }, n, numeric) {
    const counted = (text) => (repeat ? text.replace(COUNTER, `${n}`) : text);
    const members = [...input].map(([name, json]) => `${JSON.stringify(name)}:${counted(repeat && json === '"$n"' && numeric.has(name) ? "$n" : json)}`);
    return { time: time + (n - 1) * every, event, id: id && counted(id), input: `{${members}}` };
}
function setSecrets(policy, secrets, file) {
    for (const { subject, id, name, value, offset } of secrets)
        try {
            policy.setSecret(subject, id, name, value);
        }
        catch (error) {
            throw file.errorAt(offset, messageOf(error).replace(/^ERR /, ""));
        }
}
function reportOf(outcome) {
    if (outcome.error)
        return { got: { error: outcome.error.message }, values: {} };
    return { got: replyOf(outcome), values: valuesOf(outcome) };
}
/** Runs one case. The policy must have had no event yet. */
export function runCase(policy, { name, secrets, steps }, file) {
    const { input } = policy.describe();
    const numeric = new Set(input.filter(({ type }) => isNumeric(type)).map((field) => field.name));
    let events = 0;
    setSecrets(policy, secrets, file);
    for (const step of steps) {
        setSecrets(policy, step.secrets, file);
        const count = step.repeat ?? 1;
        for (let first = 1; first <= count; first += BATCH) {
            const length = Math.min(BATCH, count - first + 1);
            const batch = Array.from({ length }, (_, index) => eventOf(step, first + index, numeric));
            for (const [index, outcome] of policy.checkAll(batch, { withValues: true }).entries()) {
                events++;
                const missed = unmet(outcome, step.expect);
                if (!missed.length)
                    continue;
                const failure = {
                    line: positionAt(file.text, step.offset).line,
                    repetition: step.repeat && first + index,
                    time: new Date(batch[index]?.time).toISOString(),
                    expected: Object.fromEntries(missed),
                    ...reportOf(outcome),
                };
                return { name, events, failure };
            }
        }
    }
    return { name, events };
}
