const PART = /\\(.)|\[(\^?)((?:\\.|[^\]\\])*)\]|\*+|./gs;

function exactly(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

function member(_: string, escaped?: string, from?: string, to?: string, single?: string): string {
  return from && to ? [from, to].map(exactly).sort().join("-") : exactly(escaped ?? single ?? "");
}

/** Translates Redis's glob, for a key's name read as Latin-1, since it matches bytes. */
export function globToRegExp(glob: string): RegExp {
  const source = Buffer.from(glob)
    .toString("latin1")
    .replace(PART, (whole, escaped?: string, not?: string, members?: string) => {
      if (members !== undefined) return `[${not}${members.replace(/\\(.)|(.)-(.)|(.)/gs, member)}]`;
      return whole.startsWith("*") ? ".*" : whole === "?" ? "." : exactly(escaped ?? whole);
    });
  return new RegExp(`^${source}$`, "s");
}
