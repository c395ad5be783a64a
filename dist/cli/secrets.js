import { spawn } from "node:child_process";
import { constants } from "node:os";
import { createInterface } from "node:readline/promises";
import { buffer } from "node:stream/consumers";
import { MissingSecretError, ValidationError } from "../core/errors.js";
import { decodeText } from "../core/text.js";
import { createSecrets } from "../secrets/project.js";
import { columns, EXIT, integerOption } from "./command.js";
import { CONNECTION_OPTIONS, withDeployment } from "./deployment.js";
import { parseEnvFile } from "./env-file.js";
import { readBytes, readText } from "./files.js";
const OPTIONS = {
    project: { value: "name", help: "The project (default WEIR_PROJECT)" },
    env: { value: "name", help: "The environment (default WEIR_ENV, or development)" },
    keyfile: { value: "path", help: "The key file (default WEIR_KEYFILE, or the keys in WEIR_KEYS)" },
    ...CONNECTION_OPTIONS,
};
function withSecrets(invocation, use) {
    const { WEIR_PROJECT, WEIR_ENV, WEIR_KEYFILE, WEIR_KEYS } = process.env;
    const project = invocation.option("project") ?? WEIR_PROJECT;
    const environment = invocation.option("env") ?? (WEIR_ENV || "development");
    const keyfile = invocation.option("keyfile") ?? WEIR_KEYFILE;
    const keys = keyfile ? readBytes(keyfile) : WEIR_KEYS;
    if (!project)
        throw new ValidationError("give --project, or set WEIR_PROJECT");
    if (!keys)
        throw new ValidationError("give --keyfile, or set WEIR_KEYFILE or WEIR_KEYS");
    return withDeployment(invocation, (deployment) => {
        const client = {
            sendCommand: (args, options) => deployment.send(args, undefined, options),
        };
        return use(createSecrets({ client, project, environment, keys, deadline: "30s" }));
    });
}
/** Without its last line ending. At a terminal, what is typed is not shown. */
async function readValue(name) {
    if (!process.stdin.isTTY)
        return decodeText(await buffer(process.stdin), "standard input", { keepLineEndings: true }).replace(/\r?\n$/, "");
    process.stderr.write(`Value of ${name}: `);
    const terminal = createInterface({ input: process.stdin, terminal: true });
    terminal.on("SIGINT", () => process.exit(130));
    return terminal.question("").finally(() => {
        terminal.close();
        process.stderr.write("\n");
    });
}
function command(spec, run) {
    return {
        ...spec,
        name: `secrets ${spec.name}`,
        options: { ...spec.options, ...OPTIONS },
        async run(invocation) {
            const output = await withSecrets(invocation, (secrets) => run(secrets, invocation));
            if (output)
                invocation.print(...output);
            return EXIT.ok;
        },
    };
}
const set = command({
    name: "set",
    operands: ["name", "[value]"],
    summary: "Store a secret. With no value it reads standard input, which stays out of shell history",
    options: { "if-version": { value: "number", help: "Only if it is at this version; 0 if it must be new" } },
}, async (secrets, invocation) => {
    const [name = "", given] = invocation.operands;
    const ifVersion = integerOption(invocation, "if-version", 0, Number.MAX_SAFE_INTEGER);
    // A bad name, key or address shows before anything is typed.
    await secrets.history(name);
    const value = given === undefined || given === "-" ? await readValue(name) : given;
    const version = await secrets.set(name, value, { ifVersion });
    return [{ name, version }, `${name} is at version ${version}`];
});
const get = command({
    name: "get",
    operands: ["name"],
    summary: "Print a secret",
    options: { raw: { help: "Do not expand its references" } },
}, async (secrets, { operands: [name = ""], has }) => {
    const loaded = await secrets.load();
    const value = has("raw") ? loaded.raw(name) : loaded.get(name);
    if (value === undefined)
        throw new MissingSecretError(`${JSON.stringify(name)} is not set`);
    if (has("json") || process.stdout.isTTY)
        return [{ name, value }, value];
    console.log(value);
});
const list = command({ name: "list", summary: "List the secrets' names and versions" }, async (secrets) => {
    const entries = [...(await secrets.list())].map(([name, { version, at }]) => ({ name, version, at }));
    const rows = entries.map(({ name, version, at }) => [name, `${version}`, at.toISOString()]);
    return [{ secrets: entries }, rows.length ? columns([["NAME", "VERSION", "CHANGED"], ...rows]) : "No secrets."];
});
const history = command({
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
const rollback = command({
    name: "rollback",
    operands: ["name"],
    summary: "Store an earlier value of a secret again",
    options: { to: { value: "version", help: "The version (default the one before the last)" } },
}, async (secrets, invocation) => {
    const [name = ""] = invocation.operands;
    const version = await secrets.rollback(name, integerOption(invocation, "to", 1, Number.MAX_SAFE_INTEGER));
    return [{ name, version }, `${name} is at version ${version}`];
});
const importFile = command({ name: "import", operands: ["file"], summary: "Store all of a .env file, or none of it" }, async (secrets, { operands: [path = ""] }) => {
    const values = parseEnvFile(await readText(path), path);
    const count = Object.keys(values).length;
    if (!count)
        throw new ValidationError(`${path} has no NAME=value lines`);
    return [{ versions: await secrets.setMany(values) }, `Imported ${count} ${count === 1 ? "secret" : "secrets"}`];
});
const run = {
    name: "secrets run",
    operands: ["command..."],
    summary: "Run a command, given after --, with the secrets in its environment",
    options: OPTIONS,
    async run(invocation) {
        const values = (await withSecrets(invocation, (secrets) => secrets.load())).reveal();
        const unfit = Object.keys(values).find((name) => values[name]?.includes("\0"));
        if (unfit)
            throw new ValidationError(`${unfit} has a zero byte, which an environment cannot hold`);
        const [program = "", ...args] = invocation.operands;
        const { WEIR_KEYS: _, ...inherited } = process.env;
        const child = spawn(program, args, { stdio: "inherit", env: { ...inherited, ...values } });
        for (const signal of ["SIGTERM", "SIGHUP"])
            process.on(signal, () => child.kill(signal));
        // A terminal sends Ctrl-C to the child itself.
        process.on("SIGINT", () => process.stdin.isTTY || child.kill("SIGINT"));
        return new Promise((resolve, reject) => {
            child.on("error", (error) => reject(new Error(`cannot run ${program}: ${error.code}`)));
            child.on("exit", (code, signal) => resolve(code ?? 128 + (signal ? constants.signals[signal] : 0)));
        });
    },
};
export const SECRETS_COMMANDS = [set, get, list, history, rollback, importFile, run];
