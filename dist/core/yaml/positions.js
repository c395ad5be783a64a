// This file finds where things are in a YAML text.
import { ValidationError } from "../errors.js";
import { CST, Scalar } from "./library.js";
export function positionAt(text, offset) {
    const lines = text.slice(0, offset).split("\n");
    return { line: lines.length, column: [...lines.at(-1)].length + 1 };
}
export function offsetAt(text, { line, column }) {
    const lines = text.split("\n", line);
    const last = [...lines.pop()].slice(0, column - 1).join("");
    return [...lines, last].join("\n").length;
}
/** It quotes nothing of the text, which may be confidential. */
export class YamlError extends ValidationError {
    detail;
    position;
    constructor(detail, text, offset) {
        const position = positionAt(text, offset);
        super(`line ${position.line}, column ${position.column}: ${detail}`);
        this.detail = detail;
        this.position = position;
    }
}
const BLANKS = /[ \t\r\n]/g;
const PIECES = {
    [Scalar.QUOTE_DOUBLE]: /\\(?:x..|u.{4}|U.{8}|.)|./gs,
    [Scalar.QUOTE_SINGLE]: /''|./gs,
};
function meaningOf(piece) {
    if (piece.length === 1)
        return piece;
    if (piece === "''")
        return "'";
    return CST.resolveAsScalar({ type: "double-quoted-scalar", offset: 0, indent: 0, source: `"${piece}"` }).value;
}
/**
 * Returns the offset in the text of a string's character, or of its end. Folding and indentation change only blanks, so in every
 * style the other characters come in the same order in the text as in the string.
 */
export function offsetInScalar(text, scalar, index) {
    const [start = 0, end = 0] = scalar.range ?? [];
    const pieces = PIECES[scalar.type ?? ""];
    const isBlock = scalar.type === Scalar.BLOCK_FOLDED || scalar.type === Scalar.BLOCK_LITERAL;
    const from = pieces ? start + 1 : isBlock ? text.indexOf("\n", start) + 1 || end : start;
    let left = String(scalar.value).slice(0, index).replace(BLANKS, "").length;
    let after = pieces ? from : start;
    for (const { 0: piece, index: at } of text.slice(from, pieces ? end - 1 : end).matchAll(pieces ?? /./gs)) {
        const size = meaningOf(piece).replace(BLANKS, "").length;
        if (size > left)
            return from + at;
        left -= size;
        if (size)
            after = from + at + piece.length;
    }
    return after;
}
