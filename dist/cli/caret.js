/** This many characters of a line are shown on each side of an error. */
const CONTEXT = 60;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/u;
/** Returns the line, and a caret under that column. */
export function pointAt(line, column) {
    const characters = [...line.replace(/\p{Cc}/gu, " ")];
    const from = Math.max(0, column - 1 - CONTEXT);
    const before = [...(from ? "..." : ""), ...characters.slice(from, column - 1)];
    const rest = characters.slice(column - 1, column + CONTEXT).join("");
    const margin = before.map((each) => (/\p{M}/u.test(each) ? "" : WIDE.test(each) ? "  " : " ")).join("");
    return `\n  ${before.join("")}${rest}${characters.length > column + CONTEXT ? "..." : ""}\n  ${margin}^`;
}
