import { ValidationError } from "../core/errors.js";
export const EXIT = { ok: 0, failed: 1, usage: 2, unreachable: 3 };
export function integerOption(invocation, name, least, most) {
    const text = invocation.option(name);
    if (text === undefined)
        return undefined;
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
        throw new ValidationError(`--${name} must be a whole number from ${least} to ${most}`);
    return Number(text);
}
/** Keeps names that came from a server or a file from acting on the terminal. */
export function printable(text) {
    return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
export function warn(message) {
    console.error(`weir: warning: ${printable(message)}`);
}
/** Lines up rows of cells. */
export function columns(rows, indent = "") {
    const widths = rows.reduce((most, row) => row.map((cell, i) => Math.max(cell.length, most[i] ?? 0)), []);
    return rows
        .map((row) => (indent + row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ")).trimEnd())
        .join("\n");
}
