/** Translates Redis's glob, for a key's name read as Latin-1, since it matches bytes. */
export declare function globToRegExp(glob: string): RegExp;
