import { parseArgs } from "node:util";
import { messageOf, UnavailableError, ValidationError } from "../core/errors.js";
import { version } from "../core/package.js";
import { columns, EXIT, printable } from "./command.js";
import { demo } from "./demo.js";
import { doctor } from "./doctor.js";
import { keygen } from "./keygen.js";
import { rotate } from "./rotate.js";
import { explain } from "./rule/explain.js";
import { list, pull, push } from "./rule/stored.js";
import { test } from "./rule/test.js";
import { SECRETS_COMMANDS } from "./secrets.js";
import { serve } from "./serve.js";
const COMMANDS = [keygen, demo, serve, rotate, doctor, push, pull, list, test, explain, ...SECRETS_COMMANDS];
const COMMON = {
    json: { help: "Print the result, or the error, as JSON" },
    help: { help: "Show this help" },
};
function usageOf(command) {
    return [command.name, ...(command.operands ?? [])].join(" ");
}
function table(rows) {
    return columns(rows, "  ");
}
function overview(commands) {
    return `Usage: weir <command> [options]\n\n${table(commands.map((command) => [usageOf(command), command.summary]))}

Run weir <command> --help for its options.
Exit codes: 0 done, 1 failed, 2 bad usage or input, 3 Redis unreachable.`;
}
function helpOf(command) {
    const options = Object.entries({ ...command.options, ...COMMON });
    const rows = options.map(([name, { value, help }]) => [
        `--${name}${value ? ` <${value}>` : ""}`,
        help,
    ]);
    return `Usage: weir ${usageOf(command)} [options]\n\n${command.summary}\n\n${table(rows)}`;
}
function parse(command, args) {
    const known = Object.entries({ ...command.options, ...COMMON });
    const options = Object.fromEntries(known.map(([name, { value }]) => [name, { type: value ? "string" : "boolean" }]));
    try {
        const { values, positionals } = parseArgs({
            args,
            options: { ...options, help: { type: "boolean", short: "h" } },
            allowPositionals: true,
        });
        const given = values;
        return {
            operands: positionals,
            option: (name) => given[name],
            has: (name) => given[name] !== undefined,
            print: (data, text) => console.log(given.json ? JSON.stringify(data) : printable(text)),
        };
    }
    catch (error) {
        throw new ValidationError(`${messageOf(error).split(". ")[0]}; see weir ${command.name} --help`);
    }
}
async function dispatch(args) {
    const command = COMMANDS.find(({ name }) => name.split(" ").every((word, index) => args[index] === word));
    if (!command) {
        const group = COMMANDS.filter(({ name }) => name.startsWith(`${args[0]} `));
        const word = args[group.length ? 1 : 0];
        if (word === "--version")
            console.log(version);
        else if ([undefined, "help", "--help", "-h"].includes(word))
            console.log(overview(group.length ? group : COMMANDS));
        else
            throw new ValidationError(`unknown command ${JSON.stringify(word)}; see weir --help`);
        return word === undefined ? EXIT.usage : EXIT.ok;
    }
    const invocation = parse(command, args.slice(command.name.split(" ").length));
    if (invocation.has("help")) {
        console.log(helpOf(command));
        return EXIT.ok;
    }
    const operands = command.operands ?? [];
    const least = operands.filter((operand) => !operand.startsWith("[")).length;
    const most = operands.at(-1)?.includes("...") ? Number.POSITIVE_INFINITY : operands.length;
    if (invocation.operands.length < least || invocation.operands.length > most)
        throw new ValidationError(`usage: weir ${usageOf(command)}`);
    return command.run(invocation);
}
export async function main(args) {
    // The reader, such as `head`, has gone.
    process.stdout.on("error", () => process.exit(EXIT.failed));
    try {
        return await dispatch(args);
    }
    catch (error) {
        if (args.find((arg) => arg === "--json" || arg === "--") === "--json")
            console.log(JSON.stringify({ error: messageOf(error) }));
        console.error(`weir: ${printable(messageOf(error))}`);
        if (error instanceof ValidationError)
            return EXIT.usage;
        return error instanceof UnavailableError ? EXIT.unreachable : EXIT.failed;
    }
}
