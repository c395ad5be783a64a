// A .env file. The usual libraries skip a line that they cannot read, and cut a value at any #; with
// secrets, either is a silent loss.
import { ValidationError } from "../core/errors.js";
import { literal } from "../secrets/values.js";
const BLANKS = /(?:\s+|#.*)*/y;
const NAME = /(?:(?:export|set)[^\S\n]+)?([A-Za-z_][\w.-]*)[^\S\n]*=/iy;
const QUOTED = /[^\S\n]*(?:"([^"\\]*(?:\\[\s\S][^"\\]*)*)"|'([^']*)'|`([^`]*)`)[^\S\n]*(?:#.*)?(?=\n|$)/y;
const BARE = /(?![^\S\n]*["'`])[^\n]*/y;
const ESCAPES = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$" };
function unescaped(text) {
    return text.replace(/\\(\$\{[^}]*\}|.)/g, (whole, rest) => rest.length > 1 ? literal(rest) : (ESCAPES[rest] ?? whole));
}
/** The last of two equal names wins. In single quotes, `${NAME}` is only text. No error quotes the file. */
export function parseEnvFile(text, path) {
    const values = new Map();
    let at = 0;
    const take = (pattern) => {
        pattern.lastIndex = at;
        const match = pattern.exec(text);
        if (match)
            at = pattern.lastIndex;
        return match;
    };
    const refuse = (why) => {
        throw new ValidationError(`${path}:${text.slice(0, at).split("\n").length}: ${why}`);
    };
    for (take(BLANKS); at < text.length; take(BLANKS)) {
        const name = take(NAME)?.[1] ?? refuse("a line must be NAME=value, or a comment");
        const [, double, single, backtick] = take(QUOTED) ?? [];
        const quoted = double !== undefined ? unescaped(double) : single !== undefined ? literal(single) : backtick;
        const bare = () => take(BARE)?.[0] ?? refuse("a quote is not closed, or text follows it");
        values.set(name, quoted ?? bare().replace(/\s#.*/s, "").trim());
    }
    return Object.fromEntries(values);
}
