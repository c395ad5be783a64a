// These are the commands on single secrets.
import { MissingSecretError } from "../../core/errors.js";
import { checkName } from "../../secrets/project.js";
import { literal } from "../../secrets/values.js";
import { columns, integerOption, warn } from "../command.js";
import { command, DANGLING, dangling } from "./project.js";
import { readValue } from "./prompt.js";
async function warnOfDangling(secrets) {
    for (const name of dangling(await secrets.load()))
        warn(`${name} ${DANGLING}`);
}
export const set = command({
    name: "set",
    operands: ["name", "[value]"],
    summary: "Store a secret. With no value it reads standard input, which stays out of shell history",
    options: {
        literal: { help: "Take it as it is, with no references to other secrets" },
        "if-version": { value: "number", help: "Only if it is at this version; 0 if it must be new" },
    },
}, async (secrets, invocation) => {
    const [name = "", given] = invocation.operands;
    const ifVersion = integerOption(invocation, "if-version", 0, Number.MAX_SAFE_INTEGER);
    // A bad name, key or address shows before anything is typed.
    await secrets.history(name);
    const value = given === undefined || given === "-" ? await readValue(name) : given;
    const version = await secrets.set(name, invocation.has("literal") ? literal(value) : value, { ifVersion });
    if (dangling(await secrets.load()).includes(name))
        warn(`${name} ${DANGLING}; if \${...} is part of the value, set it again with --literal`);
    else if (!invocation.has("literal") && /\$\$\{[A-Za-z_][\w.-]*\}/.test(value))
        warn(`${name} has $\${...}, which reads as \${...}; to keep both dollars, set it again with --literal`);
    return [{ name, version }, `${name} is at version ${version}`];
});
export const get = command({
    name: "get",
    operands: ["name"],
    summary: "Print a secret",
    options: { raw: { help: "Do not expand its references" } },
}, async (secrets, { operands: [name = ""], has }) => {
    checkName(name);
    const loaded = await secrets.load();
    const value = has("raw") ? loaded.raw(name) : loaded.get(name);
    if (value === undefined)
        throw new MissingSecretError(`${JSON.stringify(name)} is not set`);
    if (has("json") || process.stdout.isTTY)
        return [{ name, value }, value];
    console.log(value);
});
export const list = command({ name: "list", summary: "List the secrets' names and versions" }, async (secrets) => {
    const entries = [...(await secrets.list())].map(([name, { version, at }]) => ({ name, version, at }));
    const rows = entries.map(({ name, version, at }) => [name, `${version}`, at.toISOString()]);
    return [{ secrets: entries }, rows.length ? columns([["NAME", "VERSION", "CHANGED"], ...rows]) : "No secrets."];
});
export const history = command({
    name: "history",
    operands: ["name"],
    summary: "List a secret's versions",
    options: { reveal: { help: "Show their values" } },
}, async (secrets, { operands: [name = ""], has }) => {
    const versions = (await secrets.history(name)).map((entry) => ({
        version: entry.version,
        at: entry.at,
        deleted: entry.deleted,
        ...(has("reveal") && { value: entry.reveal() }),
    }));
    if (!versions.length)
        throw new MissingSecretError(`${name} has never been set`);
    const rows = versions.map(({ version, at, deleted, value }) => [
        `${version}`,
        at.toISOString(),
        deleted ? "(deleted)" : (JSON.stringify(value) ?? "********"),
    ]);
    return [{ name, versions }, columns([["VERSION", "CHANGED", "VALUE"], ...rows])];
});
export const rollback = command({
    name: "rollback",
    operands: ["name"],
    summary: "Store an earlier value of a secret again",
    options: { to: { value: "version", help: "The version (default the one before the last)" } },
}, async (secrets, invocation) => {
    const [name = ""] = invocation.operands;
    const version = await secrets.rollback(name, integerOption(invocation, "to", 1, Number.MAX_SAFE_INTEGER));
    await warnOfDangling(secrets);
    return [{ name, version }, `${name} is at version ${version}`];
});
export const remove = command({ name: "delete", operands: ["name"], summary: "Delete a secret. Its history stays, so rollback undoes this" }, async (secrets, { operands: [name = ""] }) => {
    const version = await secrets.update(name, (value) => {
        if (value === undefined)
            throw new MissingSecretError(`${JSON.stringify(name)} is not set`);
        return null;
    });
    await warnOfDangling(secrets);
    return [{ name, version }, `Deleted ${name}`];
});
