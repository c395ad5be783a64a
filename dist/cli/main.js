import { messageOf, UnavailableError, ValidationError } from "../core/errors.js";
import { version } from "../core/package.js";
import { optionsOf, parse } from "./arguments.js";
import { columns, EXIT, printable } from "./command.js";
import { quotedSlip, withoutSecrets } from "./discreet.js";
/** The commands are loaded by their first word. Loading them all takes longer than most of them run. */
const FAMILIES = new Map([
    ["keygen", async () => [(await import("./keygen.js")).keygen]],
    ["demo", async () => [(await import("./demo/index.js")).demo]],
    ["serve", async () => [(await import("./serve.js")).serve]],
    ["rotate", async () => [(await import("./rotate/index.js")).rotate]],
    ["doctor", async () => [(await import("./doctor.js")).doctor]],
    ["policy", async (second) => (await import("./policy/index.js")).policyCommands(second)],
    ["rule", async () => (await import("./rule/index.js")).RULE_COMMANDS],
    ["secrets", async () => (await import("./secrets/index.js")).SECRETS_COMMANDS],
    ["documents", async () => (await import("./documents/index.js")).DOCUMENTS_COMMANDS],
]);
async function allCommands() {
    return (await Promise.all([...FAMILIES.values()].map((load) => load()))).flat();
}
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
    const rows = [...optionsOf(command)].map(([name, { value, help }]) => [
        `--${name}${value ? ` <${value}>` : ""}`,
        help,
    ]);
    return `Usage: weir ${usageOf(command)} [options]\n\n${command.summary}\n\n${table(rows)}`;
}
function unknownCommand(word, commands) {
    const known = commands.flatMap(({ name }) => name.split(" "));
    const hint = word.startsWith("-") ? "; options go after the command" : "";
    return new ValidationError(`unknown command${quotedSlip(word, known)}${hint}; see weir --help`);
}
async function dispatch(args) {
    const family = (await FAMILIES.get(args[0] ?? "")?.(args[1])) ?? [];
    const command = family.find(({ name }) => name.split(" ").every((word, index) => args[index] === word));
    if (!command) {
        const word = args[family.length ? 1 : 0];
        if (word === "--version")
            console.log(version);
        else if ([undefined, "help", "--help", "-h"].includes(word))
            console.log(overview(family.length ? family : await allCommands()));
        else
            throw unknownCommand(word, await allCommands());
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
        const message = withoutSecrets(messageOf(error), args);
        if (args.find((arg) => arg === "--json" || arg === "--") === "--json")
            console.log(JSON.stringify({ error: message }));
        console.error(`weir: ${printable(message)}`);
        if (error instanceof ValidationError)
            return EXIT.usage;
        return error instanceof UnavailableError ? EXIT.unreachable : EXIT.failed;
    }
}
