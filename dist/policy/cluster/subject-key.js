// This file finds the key of the subject that the help desk was asked about, which a cluster's commands must declare.
import { execute } from "../../commands/define.js";
import { policies } from "../../commands/policies.js";
import { subjectIdText } from "../../commands/subject-arguments.js";
import { ValidationError } from "../../core/errors.js";
import { labelOf, readExact } from "../../core/exact-json.js";
import { isNumeric } from "../../core/input-types.js";
/** Splits an id as the module does. The module compares the key with its own, so a difference is an error and never another subject. */
function partsOf(id, count) {
    if (count === 1)
        return [id];
    let parts = id.split("|");
    try {
        if (id.startsWith("["))
            parts = readExact(id).map(labelOf);
    }
    catch {
        // Its first field only starts with a bracket.
    }
    if (parts.length === count)
        return parts;
    throw new ValidationError(`the subject's id has ${count} parts with | between them; if one has a | of its own, give them as a JSON array`);
}
/** Returns a policy with only this subject, and an event for it. From those, the module itself normalises the id into the key. */
function standIn({ name, by, v4, v6 }, id) {
    const parts = partsOf(id, by.length);
    const members = by.map(({ field, type }, index) => {
        const part = parts[index];
        const isNumber = isNumeric(type) && /^\s*-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?\s*$/i.test(part);
        return `"${field}":${isNumber ? part : JSON.stringify(type === "ip" ? part.replace(/\/\d+$/, "") : part)}`;
    });
    const prefix = by.some(({ type }) => type === "ip") ? { prefix: { v4, v6 } } : {};
    const policy = {
        policy: 1,
        input: Object.fromEntries(by.map(({ field, type }) => [field, type])),
        subjects: { [name]: { by: by.map(({ field }) => field), ...prefix } },
        default: "allow",
    };
    return { policy, input: `{${members}}` };
}
/** Returns the key of a subject, by any spelling of its id. */
export async function subjectKey(link, { byText: { name }, layout: { subjects } }, subject, id, sending) {
    const layout = subjects.find((each) => each.name === subject);
    if (!layout)
        throw new ValidationError(`the policy has no subject ${JSON.stringify(subject)}`);
    const { policy, input } = standIn(layout, subjectIdText(id));
    const [found] = (await execute(link, policies.keys, [{ name, policy }, input], sending)).subjects;
    return found.key;
}
