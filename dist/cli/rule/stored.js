// These are the commands on stored rules.
import { rules } from "../../commands/rules.js";
import { CommandError, reasonOf, ValidationError } from "../../core/errors.js";
import { hasReplyCode } from "../../core/reply-code.js";
import { columns, EXIT, warn } from "../command.js";
import { CONNECTION_OPTIONS, withDeployment } from "../connecting.js";
import { readText } from "../files.js";
import { dialectOf, inFile, RULE_OPTIONS } from "./local.js";
import { deliver, PULL_OPTIONS, PUSH_OPTIONS, Push } from "./transfer.js";
/** These refusals of a push are about the rule's file. */
const IN_THE_FILE = new Set(["invalid-rule", "limit", "policy-too-large", "unknown-dialect"]);
async function describe(deployment, key, address) {
    const flat = await deployment.send(["REDISRULE.INFO", key], address);
    const { dialect, version, ...flags } = rules.info.transformReply(flat);
    return { id: key.toString().replace(/^REDISRULE:\{(0|-?[1-9]\d*)\}$/, "$1"), dialect, version, ...flags };
}
/**
 * Returns the old dialect if the new text can be in it. An array that starts with an operator is a list rule: as JsonLogic
 * it would be a constant, and always truthy.
 */
function keptDialect(old, path, text) {
    if (old === "cel")
        return /\.json$/i.test(path) ? undefined : old;
    return old === "list" || /^\s*\[\s*"/.test(text) ? undefined : old;
}
export const push = {
    name: "rule push",
    operands: ["id", "rule-file"],
    summary: "Store a rule from a file. It stays confidential, strict and in its dialect",
    options: {
        ...PUSH_OPTIONS,
        ...RULE_OPTIONS,
        "no-strict": { help: "Store it as not strict, even if it was" },
        ...CONNECTION_OPTIONS,
    },
    async run(invocation) {
        const { operands, has, print } = invocation;
        const [id = "", path = ""] = operands;
        const request = new Push(invocation);
        if (has("strict") && has("no-strict"))
            throw new ValidationError("give --strict or --no-strict, not both");
        const text = (await readText(path)).trimEnd();
        return withDeployment(invocation, async (deployment) => {
            const { old, options, version } = await request.prepare(describe(deployment, id));
            const { locked, confidential, ifVersion } = options;
            const strict = has("strict") || (!has("no-strict") && old?.strict === true);
            const dialect = dialectOf(path, invocation) ?? keptDialect(old?.dialect, path, text);
            const flags = [`${locked}`, `${confidential}`, "IFVERSION", `${ifVersion}`];
            const language = [...(dialect === undefined ? [] : ["DIALECT", dialect]), ...(strict ? ["STRICT"] : [])];
            await deployment.call("REDISRULE.PUT", id, text, ...flags, ...language).catch((error) => {
                throw IN_THE_FILE.has(reasonOf(error)) ? inFile(path, text, error, confidential) : error;
            });
            if (!has("dialect") && dialect === "query" && /"(var|[<>=!]=*)"\s*:/.test(text))
                warn(`${path} looks like JsonLogic, but the rule is still a query; --dialect jsonlogic changes that`);
            print({ id, version, confidential, strict }, `Stored ${confidential ? "confidential " : ""}${strict ? "strict " : ""}rule ${id} as version ${version}`);
            return EXIT.ok;
        });
    },
};
export const pull = {
    name: "rule pull",
    operands: ["id", "[file]"],
    summary: "Print a stored rule, or write it to a file",
    options: { ...PULL_OPTIONS, ...CONNECTION_OPTIONS },
    run: (invocation) => withDeployment(invocation, async (deployment) => {
        const command = invocation.has("reveal") ? "REDISRULE.GETCONFI" : "REDISRULE.GET";
        deliver(invocation, "rule", String(await deployment.call(command, invocation.operands[0] ?? "")));
        return EXIT.ok;
    }),
};
function change(name, summary, command, done) {
    return {
        name: `rule ${name}`,
        operands: ["id"],
        summary,
        options: CONNECTION_OPTIONS,
        run: (invocation) => withDeployment(invocation, async (deployment) => {
            const [id = ""] = invocation.operands;
            await deployment.call(command, id);
            invocation.print({ id }, `${done} rule ${id}`);
            return EXIT.ok;
        }),
    };
}
export const unlock = change("unlock", "Let a rule be replaced or deleted", "REDISRULE.UNLOCK", "Unlocked");
export const remove = change("delete", "Delete a rule that is not locked", "REDISRULE.DEL", "Deleted");
/** Returns whether a key has gone, holds no rule, or is not the user's to read. Only Redis's words tell that from a denied command. */
function isUnlisted(error) {
    if (hasReplyCode(error, "NOPERM"))
        return error.message.includes("key");
    return reasonOf(error) === "no-such-rule" || hasReplyCode(error, "WRONGTYPE");
}
async function findRules(deployment, address) {
    const found = [];
    const earlierFormat = ["TYPE", "hash", "MATCH", "REDISRULE:*"];
    // A server without the module would otherwise look like one with no rules.
    await deployment.send(["REDISRULE.INFO", ""], address).catch((error) => {
        if (error instanceof CommandError && error.code === "WEIR_NOT_LOADED")
            throw error;
    });
    for (const options of [["TYPE", "weir-rule"], earlierFormat])
        for await (const keys of deployment.scan(address, options))
            for (const result of await Promise.allSettled(keys.map((key) => describe(deployment, key, address)))) {
                if (result.status === "fulfilled")
                    found.push(result.value);
                else if (!isUnlisted(result.reason))
                    throw result.reason;
            }
    return found;
}
export const list = {
    name: "rule list",
    summary: "List the stored rules",
    options: CONNECTION_OPTIONS,
    run: (invocation) => withDeployment(invocation, async (deployment) => {
        const nodes = await deployment.nodes();
        const primaries = nodes.filter(({ primary }) => primary);
        const asked = primaries.length ? primaries : nodes.slice(0, 1);
        const found = await Promise.all(asked.map(({ address }) => findRules(deployment, address)));
        const stored = [...new Map(found.flat().map((rule) => [rule.id, rule])).values()];
        stored.sort((left, right) => left.id.localeCompare(right.id, "en", { numeric: true }));
        const rows = stored.map((rule) => [
            rule.id,
            rule.dialect,
            `${rule.version}`,
            ["locked", "confidential", "strict"].filter((flag) => rule[flag]).join(" "),
        ]);
        invocation.print({ rules: stored }, rows.length ? columns([["ID", "DIALECT", "VERSION", "FLAGS"], ...rows]) : "No rules.");
        return EXIT.ok;
    }),
};
