// These definitions refuse an argument of the wrong kind, before it can turn into text or a default.
import { ValidationError } from "../core/errors.js";
import * as define from "./define.js";
const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
function kindOf(value) {
    if (value === undefined || value === null || Number.isNaN(value))
        return `${value}`;
    return Array.isArray(value) ? "an array" : `of type ${typeof value}`;
}
export function refuse(name, wanted, value) {
    throw new ValidationError(`${name} must be ${wanted}, but is ${kindOf(value)}`);
}
/** Returns a number as text. A numeral in a string, a bigint or a decimal object serves too. The server judges the range, and NaN. */
export function numberText(value, name) {
    if (typeof value === "number")
        return `${value}`;
    const text = Array.isArray(value) ? "" : (value?.toString?.() ?? "");
    return NUMERAL.test(text) ? text : refuse(name, "a number", value);
}
/** Returns an amount as text. Only an absent amount is 1: one that is undefined is a price that was not found. */
export function amountText(options) {
    return "amount" in objectOf(options, "the options") ? numberText(options.amount, "amount") : "1";
}
/** Does the same for an amount that is the last argument. */
export function lastAmount(given) {
    return given.length ? numberText(given[0], "amount") : "1";
}
export function objectOf(value, name) {
    return typeof value === "object" && value ? value : refuse(name, "an object", value);
}
/** Returns a list's items. It refuses a string, which would be taken apart into its characters. */
export function listOf(items, name) {
    return typeof items === "object" && items && Symbol.iterator in items ? [...items] : refuse(name, "an array", items);
}
/** Returns an object's members. It refuses a Map or a Promise, which would seem to be empty. */
export function membersOf(record, name) {
    if (!record)
        return [];
    const isRecord = Object.prototype.toString.call(record) === "[object Object]" || Array.isArray(record);
    return isRecord ? Object.entries(record) : refuse(name, "a plain object", record);
}
export function manyKeys(parser, keys) {
    define.manyKeys(parser, listOf(keys, "the keys"));
}
function word(value, name) {
    if (typeof value === "string" || Buffer.isBuffer(value))
        return value;
    return Number.isFinite(value) || typeof value === "bigint" ? `${value}` : refuse(name, "a string or a Buffer", value);
}
function checking(definer) {
    return (name, parse, transformReply) => {
        const [key, argument] = [`a key of ${name}`, `an argument of ${name}`];
        const checked = (parser) => ({
            pushKey: (value, applyPrefix) => parser.pushKey(word(value, key), applyPrefix),
            push(...values) {
                for (const value of values)
                    parser.push(word(value, argument));
            },
        });
        return definer(name, (parser, ...args) => parse(checked(parser), ...args), transformReply);
    };
}
export const read = checking(define.read);
export const write = checking(define.write);
