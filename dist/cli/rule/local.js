// This file compiles a rule's file in this process.
import { messageOf, RuleError, toWeirError, ValidationError } from "../../core/errors.js";
import { loadKeys, Rule } from "../../engine/index.js";
import { pointAt } from "../caret.js";
import { readBytes, readText } from "../files.js";
export const RULE_OPTIONS = {
    dialect: {
        value: "name",
        help: "cel, list, jsonlogic, jsonlogic-js or query (default: cel for a .cel file, list for an array, else jsonlogic)",
    },
    strict: { help: "Make missing data an error" },
};
export const LOCAL_OPTIONS = {
    ...RULE_OPTIONS,
    keyfile: { value: "path", help: "The key file, for a sealed rule" },
};
/** Returns the dialect that was asked for, or that the file's name implies. */
export function dialectOf(path, { option }) {
    return option("dialect") ?? (/\.cel$/i.test(path) ? "cel" : undefined);
}
/** Adds the file's name, line and column to an error in its text. It shows a line of CEL, unless that is secret. */
export function inFile(path, text, error, isSecret = false) {
    const { offset, line, column = 1 } = toWeirError(error).place ?? {};
    const message = messageOf(error).replace(/^ERR /, "");
    if (line) {
        const cause = message.replace(` at line ${line}, column ${column}`, "");
        const excerpt = isSecret ? "" : pointAt(text.split("\n")[line - 1] ?? "", column);
        return new ValidationError(`${path}:${line}:${column}: ${cause}${excerpt}`);
    }
    if (offset === undefined)
        return new ValidationError(`${path}: ${message}`);
    const lines = Buffer.from(text).toString("utf8", 0, offset).split("\n");
    const place = `${lines.length}:${lines.at(-1).length + 1}`;
    return new ValidationError(`${path}:${place}: ${message.replace(` at byte offset ${offset}`, "")}`);
}
export async function readRule(path, invocation) {
    const { option, has } = invocation;
    const text = await readText(path);
    const keyfile = option("keyfile");
    if (keyfile !== undefined) {
        readBytes(keyfile, "the key file");
        loadKeys(keyfile);
    }
    const isSealed = /^\s*AfdX/.test(text);
    try {
        const source = isSealed ? text.trim() : text.trimEnd();
        return new Rule(source, { dialect: dialectOf(path, invocation), strict: has("strict") });
    }
    catch (error) {
        throw error instanceof RuleError ? inFile(path, text, error, isSealed) : error;
    }
}
