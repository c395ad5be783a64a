// A rule file, compiled in this process.
import { messageOf, RuleError, ValidationError } from "../../core/errors.js";
import { loadKeys, Rule } from "../../engine/index.js";
import { readBytes, readText } from "../files.js";
export const RULE_OPTIONS = {
    dialect: {
        value: "name",
        help: "list, jsonlogic, jsonlogic-js or query (default: list for an array, else jsonlogic)",
    },
    strict: { help: "Make missing data an error" },
};
export const LOCAL_OPTIONS = {
    ...RULE_OPTIONS,
    keyfile: { value: "path", help: "The key file, for a sealed rule" },
};
/** Adds the file's name to an error in its text, and the line and column to a byte offset. */
export function inFile(path, text, error) {
    const message = messageOf(error).replace(/^ERR /, "");
    const offset = /byte offset (\d+)/.exec(message)?.[1];
    const lines = Buffer.from(text).toString("utf8", 0, Number(offset)).split("\n");
    const place = offset ? `:${lines.length}:${lines.at(-1).length + 1}` : "";
    return new ValidationError(`${path}${place}: ${message.replace(/ at byte offset \d+/, "")}`);
}
export async function readRule(path, { option, has }) {
    const text = await readText(path);
    const keyfile = option("keyfile");
    if (keyfile !== undefined) {
        readBytes(keyfile, "the key file");
        loadKeys(keyfile);
    }
    try {
        const source = /^\s*AfdX/.test(text) ? text.trim() : text;
        return new Rule(source, { dialect: option("dialect"), strict: has("strict") });
    }
    catch (error) {
        throw error instanceof RuleError ? inFile(path, text, error) : error;
    }
}
