// Looking at and changing one subject of a policy, on one server or a cluster.
import { execute } from "../commands/define.js";
import { policies, reporting, subjectIdText, } from "../commands/policies.js";
import { rules } from "../commands/rules.js";
import { messageOf, RuleError, ValidationError } from "../core/errors.js";
import { labelOf, readExact } from "../core/exact-json.js";
/** The key of a stored policy, with which its subjects' keys start. */
export function policyKey(link, id) {
    const name = link.fullName(`${id}`);
    return /^(0|-?[1-9]\d*)$/.test(name) ? `REDISRULE:{${name}}` : name;
}
export async function fetchPolicy(link, id, sending) {
    const name = policyKey(link, id);
    const policy = await execute(link, rules.get, [id], sending);
    // Any node can give the layout, but only this one is known to be there.
    const itsNode = {
        isCluster: link.isCluster,
        fullName: (key) => key,
        send: (_route, args, options) => link.send(name, args, options),
    };
    const layout = await execute(itsNode, policies.layout, [policy], sending).catch((error) => {
        if (!/^(ERR )?invalid policy/.test(messageOf(error)))
            throw error;
        throw new RuleError("WEIR_RULE_INVALID", "the rule is not a policy; put one with DIALECT policy");
    });
    return { name, policy, layout };
}
/** Whether the server wants the forms with declared keys. A sharded database behind a proxy says so only in this way. */
export function needsDeclaredKeys(error) {
    return messageOf(error).startsWith("ERR a cluster cannot route");
}
/** As the module splits an id. It compares the key with its own, so a difference is an error and never another subject. */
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
/** A policy with only this subject, and an event for it. From those, the module itself normalises the id into the key. */
function standIn({ name, by, v4, v6 }, id) {
    const parts = partsOf(id, by.length);
    const members = by.map(({ field, type }, index) => {
        const part = parts[index];
        const isNumber = type === "int" && /^\s*-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?\s*$/i.test(part);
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
export class HelpDesk {
    link;
    policy;
    constructor(link, policy) {
        this.link = link;
        this.policy = policy;
    }
    /** Its counts, sums, distinct counts and marks. */
    show(subject, id, sending) {
        return this.#visit(subject, id, sending, (source) => execute(this.link, policies.subject, [source, subject, id], sending));
    }
    /** A duration of 0 lifts the mark. */
    async mark(subject, id, mark, duration, sending) {
        await this.#visit(subject, id, sending, (source) => execute(this.link, policies.mark, [source, subject, id, mark, duration], sending));
    }
    /** Resolves to whether anything was known. */
    forget(subject, id, sending) {
        return this.#visit(subject, id, sending, (source) => execute(this.link, policies.forget, [source, subject, id], sending));
    }
    /** As `mark`, with a report. */
    markReporting(subject, id, mark, duration) {
        return this.#visit(subject, id, undefined, (source) => execute(this.link, reporting.mark, [source, subject, id, mark, duration]));
    }
    /** As `forget`, with a report. */
    forgetReporting(subject, id) {
        return this.#visit(subject, id, undefined, (source) => execute(this.link, reporting.forget, [source, subject, id]));
    }
    async #visit(subject, id, sending, run) {
        try {
            if (!this.link.isCluster)
                return await run(this.policy);
        }
        catch (error) {
            if (!needsDeclaredKeys(error))
                throw error;
        }
        return run(await this.#locate(subject, id, sending));
    }
    async #locate(subject, id, sending) {
        const { link } = this;
        const { name, policy: text, layout: { subjects }, } = await fetchPolicy(link, this.policy, sending);
        const layout = subjects.find((each) => each.name === subject);
        if (!layout)
            throw new ValidationError(`the policy has no subject ${JSON.stringify(subject)}`);
        const { policy, input } = standIn(layout, subjectIdText(id));
        const [found] = (await execute(link, policies.keys, [{ name, policy }, input], sending)).subjects;
        return { name, policy: text, key: found.key };
    }
}
