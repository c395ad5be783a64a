// This file handles JSON whose numbers keep their spelling. To a rule, 1.0 is not 1, and integers have 64 bits.
import { randomUUID } from "node:crypto";
const MARK = randomUUID();
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const MARKED = new RegExp(`"${MARK}([^"]*)"`, "g");
/** Parses valid JSON. Each number becomes an opaque string, which `writeExact` turns back. */
export function readExact(text) {
    return JSON.parse(text.replace(TOKEN, (token) => (token.startsWith('"') ? token : `"${MARK}${token}"`)));
}
export function writeExact(value) {
    return JSON.stringify(value).replace(MARKED, "$1");
}
/** Returns a string's text, or any other value's JSON. */
export function labelOf(value) {
    return typeof value === "string" ? value.replace(MARK, "") : writeExact(value);
}
