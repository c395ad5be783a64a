// This file reads a value from standard input. At a terminal it is not shown, and a paste of several lines is taken whole.
import { buffer } from "node:stream/consumers";
import { ValidationError } from "../../core/errors.js";
import { decodeText } from "../../core/text.js";
const PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l", start: "\x1b[200~", end: "\x1b[201~" };
const KEY = { interrupt: "\x03", end: "\x04", clear: "\x15", erase: ["\x7f", "\b"] };
/** Where a terminal does not mark pastes, a line ending is Enter only if nothing follows it for this long. */
const QUIET = 300;
function edited(typed) {
    const characters = [];
    for (const character of typed.replaceAll(PASTE.start, "").replaceAll(PASTE.end, "").replace(/\r\n?/g, "\n")) {
        if (KEY.erase.includes(character))
            characters.pop();
        else if (character === KEY.clear)
            characters.length = 0;
        else
            characters.push(character);
    }
    return characters.join("");
}
function looksComplete(typed) {
    const isOpen = (start, end) => typed.lastIndexOf(start) > typed.lastIndexOf(end);
    return /[\r\n]$/.test(typed) && !isOpen(PASTE.start, PASTE.end) && !isOpen("-----BEGIN ", "-----END ");
}
/** Resolves to what was typed, or to null after Ctrl-C. */
function keystrokes() {
    let typed = "";
    let quiet;
    return new Promise((resolve) => {
        process.stdin.on("end", () => resolve(null));
        process.stdin.setEncoding("utf8").on("data", (chunk) => {
            clearTimeout(quiet);
            typed += chunk;
            if (chunk.includes(KEY.interrupt))
                resolve(null);
            else if (chunk.endsWith(KEY.end))
                resolve(typed.slice(0, -1));
            // After a stall, input that is waiting is read before an immediate runs.
            else if (looksComplete(typed))
                quiet = setTimeout((seen) => setImmediate(() => seen === typed && resolve(typed)), QUIET, typed);
        });
    });
}
async function ask(name) {
    const marksPastes = process.stderr.isTTY;
    process.stdin.setRawMode(true);
    process.stderr.write(`${marksPastes ? PASTE.on : ""}Value of ${name}: `);
    const typed = await keystrokes();
    process.stdin.setRawMode(false).pause();
    process.stderr.write(`${marksPastes ? PASTE.off : ""}\n`);
    if (typed === null)
        process.exit(130);
    if (!typed)
        throw new ValidationError("no value was given");
    const value = edited(typed).replace(/\n+$/, "");
    if (/[^\P{Cc}\n\t]/u.test(value))
        throw new ValidationError("the value has a control key, such as an arrow; type it again, or pipe it in");
    return value;
}
/** Reads a value, without its last line ending. */
export async function readValue(name) {
    if (process.stdin.isTTY)
        return ask(name);
    return decodeText(await buffer(process.stdin), "standard input", { keepLineEndings: true }).replace(/\r?\n$/, "");
}
