// This file reads a .env file. The usual libraries skip a line that they cannot read, and cut a value at any #; with
// secrets, either is a silent loss.
import { ValidationError } from "../core/errors.js";
import { literal } from "../secrets/values.js";
const BLANKS = /(?:\s+|#.*)*/y;
const NAME = /(?:(?:export|set)[^\S\n]+)?([A-Za-z_][\w.-]*)[^\S\n]*=/iy;
const QUOTED = /[^\S\n]*(?:"([^"\\]*(?:\\[\s\S][^"\\]*)*)"|'([^']*)'|`([^`]*)`)[^\S\n]*(?:#.*)?(?=\n|$)/y;
const BARE = /(?![^\S\n]*["'`])[^\n]*/y;
const ESCAPES = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$" };
const ESCAPE = /\\r\\n|\\(\$\{[^}]*\}|.)/gs;
/** These are the escapes that readers of such files agree on, and then those that they do not. */
const AGREED = /^\\(r\\n|n|"|\$\{.*)$/s;
const DISPUTED = /^\\[rt\\$]$/;
const EXPRESSION = /(?<!\$)\$(?:\{(?![A-Za-z_][\w.-]*\})|\(|([A-Za-z_]\w*))/g;
function isAmbiguous(text) {
    const found = text.match(ESCAPE) ?? [];
    if (found.some((each) => DISPUTED.test(each)))
        return true;
    const agreed = found.filter((each) => AGREED.test(each)).length;
    return agreed > 0 && (agreed < found.length || /^([A-Za-z]:|\.\.?)\\/.test(text));
}
function unescaped(text, protect) {
    return text.replace(ESCAPE, (whole, rest) => rest === undefined ? "\r\n" : rest.length > 1 ? protect(rest) : (ESCAPES[rest] ?? whole));
}
/** Reads a file's variables. The last of two equal names wins. In single quotes, `${NAME}` is only text. No error quotes the file. */
export function readEnvFile(text, path, options = {}) {
    const entries = new Map();
    let at = 0;
    let line = 1;
    const take = (pattern) => {
        pattern.lastIndex = at;
        const match = pattern.exec(text);
        if (match)
            at = pattern.lastIndex;
        line += (match?.[0].split("\n").length ?? 1) - 1;
        return match;
    };
    const refuse = (why, where = line) => {
        throw new ValidationError(`${path}:${where}: ${why}`);
    };
    const readDouble = (quoted, where) => {
        if (!options.backslashes && isAmbiguous(quoted))
            refuse("a backslash may be text or an escape; use single quotes, or --backslashes keep or escape", where);
        return options.backslashes === "keep" ? quoted : unescaped(quoted, options.literal ? String : literal);
    };
    const readBare = () => (take(BARE)?.[0] ?? refuse("a quote is not closed, or text follows it")).replace(/\s#.*/s, "").trim();
    const isExpression = ([, name]) => !name || entries.has(name) || name in process.env;
    for (take(BLANKS); at < text.length; take(BLANKS)) {
        const start = line;
        const name = take(NAME)?.[1] ?? refuse("a line must be NAME=value, or a comment");
        const [, double, single, backtick] = take(QUOTED) ?? [];
        const value = double !== undefined ? readDouble(double, start) : (single ?? backtick ?? readBare());
        const isText = single !== undefined || options.literal;
        const unexpanded = !isText && [...value.matchAll(EXPRESSION)].some(isExpression);
        entries.set(name, { value: isText ? literal(value) : value, line: start, unexpanded });
    }
    return entries;
}
