// No error here quotes an argument, except for a misspelt option.
import { parseArgs } from "node:util";
import { ValidationError } from "../core/errors.js";
import { printable } from "./command.js";
import { quotedSlip } from "./discreet.js";
const COMMON = {
    json: { help: "Print the result, or the error, as JSON" },
    help: { help: "Show this help" },
};
export function optionsOf(command) {
    return new Map(Object.entries({ ...command.options, ...COMMON }));
}
function unknownOption(command, word) {
    if (command.operands?.includes("[value]"))
        return "unknown option; a value that starts with - goes after --";
    const known = [...optionsOf(command).keys()].map((name) => `--${name}`);
    return `unknown option${quotedSlip(word, known)}`;
}
export function parse(command, args) {
    const known = optionsOf(command);
    const types = [...known].map(([name, { value }]) => [name, { type: value ? "string" : "boolean" }]);
    const options = { ...Object.fromEntries(types), help: { type: "boolean", short: "h" } };
    const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
    const refuse = (why) => {
        throw new ValidationError(`${why}; see weir ${command.name} --help`);
    };
    const given = new Map();
    for (const token of tokens) {
        if (token.kind !== "option")
            continue;
        const { name, rawName, value, inlineValue } = token;
        const option = known.get(name) ?? refuse(unknownOption(command, rawName));
        if (!option.value && value !== undefined)
            refuse(`--${name} takes no value`);
        if (option.value && (value === undefined || (!inlineValue && /^-./s.test(value))))
            refuse(`--${name} needs a ${option.value}; write --${name}=... if that starts with -`);
        given.set(name, [...(given.get(name) ?? []), value ?? ""]);
    }
    return {
        operands: positionals,
        option: (name) => given.get(name)?.at(-1),
        every: (name) => given.get(name) ?? [],
        has: (name) => given.has(name),
        print: (data, text) => console.log(given.has("json") ? JSON.stringify(data) : printable(text)),
    };
}
