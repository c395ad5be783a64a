// This file turns a cell's text into JSON of its field's type. Numbers stay text throughout, so 64-bit integers are exact.
import { isNumeric, jsonTypeOf } from "../core/input-types.js";
import { parseTime } from "../core/time.js";
import { BadCell } from "./problems.js";
import { TimeReader } from "./times.js";
export const DECIMALS = ["point", "comma"];
const TRUTHS = new Map([
    ...["true", "t", "yes", "y", "on", "1", "1.0"].map((word) => [word, true]),
    ...["false", "f", "no", "n", "off", "0", "0.0"].map((word) => [word, false]),
]);
const INTEGER = /^-?(?:0|[1-9]\d*)$/;
const EITHER = /^[+\u2212-]?[1-9]\d{0,2}[.,]\d{3}$/;
const numberForm = (decimal, group) => new RegExp(`^([+\u2212-]?)(?=[${decimal}]?\\d)(\\d*|[1-9]\\d{0,2}(?:[${group}\\s'\u2019]\\d{2,3})*[${group}\\s'\u2019]\\d{3})` +
    `(?:[${decimal}](\\d*))?([eE][+-]?\\d+)?$`);
const FORMS = { point: numberForm(".", ","), comma: numberForm(",", ".") };
/** Returns a reader for one column of numbers. `mayUseCommas` is for a file in which even 1.234 could be a thousand and more. */
function numberReader(isInteger, { decimal }, mayUseCommas) {
    let isPointInDoubt = mayUseCommas || isInteger;
    return (text) => {
        if (INTEGER.test(text))
            return text;
        if (!decimal && EITHER.test(text) && (isPointInDoubt || text.includes(",")))
            throw new BadCell("may have a decimal mark or a thousands mark; give --decimal point or comma", true);
        let match = FORMS[decimal ?? "point"].exec(text);
        if (!match && !decimal) {
            match = FORMS.comma.exec(text);
            isPointInDoubt ||= match !== null;
        }
        if (!match)
            throw new BadCell(`is not a number${decimal ? ` with a decimal ${decimal}` : ""}`);
        const [, sign, digits = "", fraction = "", exponent = ""] = match;
        const whole = (sign && sign !== "+" ? "-" : "") + (digits.replace(/\D/g, "").replace(/^0+/, "") || "0");
        if (!isInteger)
            return `${whole}${fraction && "."}${fraction}${exponent}`;
        if (exponent)
            throw new BadCell("is not a whole number in full; a spreadsheet may have rounded it");
        if (/[1-9]/.test(fraction))
            throw new BadCell("is not a whole number");
        return whole;
    };
}
function stringOf(text) {
    return /^[ !#-[\]-\ud7ff]*$/.test(text) ? `"${text}"` : JSON.stringify(text);
}
function boolOf(text) {
    const truth = TRUTHS.get(text.toLowerCase());
    if (truth === undefined)
        throw new BadCell("is neither true nor false");
    return `${truth}`;
}
/** It is checked here, since it becomes part of a larger text. */
function jsonOf(text) {
    try {
        JSON.parse(text);
        return text;
    }
    catch {
        throw new BadCell("is not JSON");
    }
}
function trimmedReader(type, options, delimiter) {
    const json = jsonTypeOf(type);
    if (isNumeric(type))
        return numberReader(json === "integer", options, delimiter === ";");
    if (json === "boolean")
        return boolOf;
    if (json !== "string")
        return jsonOf;
    if (type !== "timestamp")
        return stringOf;
    const times = new TimeReader(options);
    return (text) => JSON.stringify(/T.*(Z|:\d\d)$/.test(text) && parseTime(text) !== undefined ? text : new Date(times.read(text)));
}
export function cellReader(field, options, delimiter) {
    const { type, optional } = field;
    const empty = () => {
        if (optional)
            return "null";
        throw new BadCell("is empty, and the policy requires this field");
    };
    if (type === "string")
        return (text) => (text ? stringOf(text) : empty());
    const read = trimmedReader(type, options, delimiter);
    return (text) => {
        const trimmed = text.trim();
        return trimmed ? read(trimmed) : empty();
    };
}
/** Reads a label, and returns undefined for none. Once some labels are named as true, all others are false, and so is none. */
export function labelOf(text, { positive }) {
    const word = text.trim().toLowerCase();
    if (positive)
        return positive.has(word);
    const truth = TRUTHS.get(word);
    if (truth !== undefined || !word)
        return truth;
    throw new BadCell("is neither true nor false; name each label that counts as true with --positive", true);
}
