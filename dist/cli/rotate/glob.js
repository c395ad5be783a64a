const PART = /\\(.)|\[(\^?)((?:\\.|[^\]\\])*)\]|\*+|./gs;
function exactly(character) {
    return `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}
function member(_, escaped, from, to, single) {
    return from && to ? [from, to].map(exactly).sort().join("-") : exactly(escaped ?? single ?? "");
}
/** Translates Redis's glob, for a key's name read as Latin-1, since it matches bytes. */
export function globToRegExp(glob) {
    const source = Buffer.from(glob)
        .toString("latin1")
        .replace(PART, (whole, escaped, not, members) => {
        if (members !== undefined)
            return `[${not}${members.replace(/\\(.)|(.)-(.)|(.)/gs, member)}]`;
        return whole.startsWith("*") ? ".*" : whole === "?" ? "." : exactly(escaped ?? whole);
    });
    return new RegExp(`^${source}$`, "s");
}
