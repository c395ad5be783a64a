import { execute } from "../commands/define.js";
import { LOG_SUFFIX, logLines, policies, reporting, } from "../commands/policies.js";
import { dryPut, ruleKey, rules } from "../commands/rules.js";
import { reasonOf } from "../core/errors.js";
import { hasReplyCode } from "../core/reply-code.js";
/** Runs `earlier` if the module is of a release that refuses the option WITHREPORT. */
async function reportOr(report, earlier) {
    try {
        return await report;
    }
    catch (error) {
        if (reasonOf(error) !== "syntax-error")
            throw error;
        return earlier();
    }
}
/** This is the backend for the module on one server, where each operation is one command that names the policy. */
export class ServerPolicy {
    link;
    id;
    constructor(link, id) {
        this.link = link;
        this.id = id;
    }
    check(input, options, { sending }) {
        return execute(this.link, policies.check, [this.id, input, options], sending);
    }
    async show(subject, id, sending) {
        return execute(this.link, policies.subject, [await this.sourceFor(subject, id, sending), subject, id], sending);
    }
    async mark(subject, id, mark, duration, sending) {
        const source = await this.sourceFor(subject, id, sending);
        return reportOr(execute(this.link, reporting.mark, [source, subject, id, mark, duration], sending), () => execute(this.link, policies.mark, [source, subject, id, mark, duration], sending).then(() => ({})));
    }
    async forget(subject, id, sending) {
        const source = await this.sourceFor(subject, id, sending);
        return reportOr(execute(this.link, reporting.forget, [source, subject, id], sending), async () => ({ found: await execute(this.link, policies.forget, [source, subject, id], sending) }));
    }
    info() {
        return execute(this.link, rules.info, [this.id]);
    }
    get({ reveal = false } = {}) {
        return execute(this.link, reveal ? rules.getConfidential : rules.get, [this.id]);
    }
    async put(source, options) {
        await execute(this.link, rules.put, [this.id, source, { ...options, dialect: "policy" }]);
    }
    async review(source, options) {
        try {
            return await execute(this.link, dryPut, [this.id, source, { ...options, dialect: "policy" }]);
        }
        catch (error) {
            if (reasonOf(error) !== "unknown-argument")
                throw error;
            return undefined;
        }
    }
    log(options) {
        return execute(this.link, logLines, [this.#logKey, options]);
    }
    async logExtent() {
        const key = this.#logKey;
        // A user may have the right to REDISRULE.LOG without the rights to these.
        const ask = (command, ...args) => this.link.send(key, [command, key, ...args], { repeatable: true }).catch((error) => {
            if (!hasReplyCode(error, "NOPERM"))
                throw error;
            return undefined;
        });
        const [last, length] = await Promise.all([
            ask("XREVRANGE", "+", "-", "COUNT", "1"),
            ask("XLEN"),
        ]);
        return { key, newest: last?.[0]?.[0].toString(), length };
    }
    /** Returns how a command on this subject names the policy. */
    async sourceFor(_subject, _id, _sending) {
        return this.id;
    }
    get #logKey() {
        return `${ruleKey(this.link, this.id)}${LOG_SUFFIX}`;
    }
}
