// This file says what an error may repeat of the command line, where any word can be a secret in the wrong place.
import { existsSync } from "node:fs";
const CONTENT = /[\n={"]|:\/\/|:.*@|-----|[0-9a-f]{32}|^[\w+/-]{43}$/i;
function isSlipOf(word, known) {
    const lacking = (from, other) => [...from].filter((letter) => !other.includes(letter)).length;
    const most = known.length > 5 ? 2 : 1;
    return Math.max(Math.abs(word.length - known.length), lacking(word, known), lacking(known, word)) <= most;
}
/** Returns a space and the word in quotes if it is plainly a misspelling of a known one, and otherwise nothing. */
export function quotedSlip(word, known) {
    return /^[a-z-]+$/.test(word) && known.some((each) => isSlipOf(word, each)) ? ` "${word}"` : "";
}
/** Hides each argument that looks like a key, a URL or a file's contents, and is no file's name. */
export function withoutSecrets(message, args) {
    return args
        .map((arg) => arg.replace(/^--[a-z-]+=/, ""))
        .filter((arg) => arg.length > 3 && CONTENT.test(arg) && !existsSync(arg))
        .flatMap((arg) => [JSON.stringify(arg), arg])
        .reduce((text, arg) => text.replaceAll(arg, "(an argument that may be secret)"), message);
}
