// This file reads a .env file. The usual libraries skip a line that they cannot read, and cut a value at any #; with
// secrets, either is a silent loss.

import { ValidationError } from "../core/errors.js";
import { literal } from "../secrets/values.js";

const BLANKS = /(?:\s+|#.*)*/y;
const NAME = /(?:(?:export|set)[^\S\n]+)?([A-Za-z_][\w.-]*)[^\S\n]*=/iy;
const QUOTED = /[^\S\n]*(?:"([^"\\]*(?:\\[\s\S][^"\\]*)*)"|'([^']*)'|`([^`]*)`)[^\S\n]*(?:#.*)?(?=\n|$)/y;
const BARE = /(?![^\S\n]*["'`])[^\n]*/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$" };
const ESCAPE = /\\r\\n|\\(\$\{[^}]*\}|.)/gs;
/** These are the escapes that readers of such files agree on, and then those that they do not. */
const AGREED = /^\\(r\\n|n|"|\$\{.*)$/s;
const DISPUTED = /^\\[rt\\$]$/;
const EXPRESSION = /(?<!\$)\$(?:\{(?![A-Za-z_][\w.-]*\})|\(|([A-Za-z_]\w*))/g;

/** These options settle what a .env file leaves open. */
export interface EnvOptions {
  /** Says what backslashes do in double quotes. By default, a value that could be read either way is refused. */
  backslashes?: "keep" | "escape";
  literal?: boolean;
}

/** This is one variable of a .env file. */
export interface Entry {
  value: string;
  line: number;
  /** Says whether it has something that a shell would expand, and Weir does not. */
  unexpanded: boolean;
}

function isAmbiguous(text: string): boolean {
  const found: string[] = text.match(ESCAPE) ?? [];
  if (found.some((each) => DISPUTED.test(each))) return true;
  const agreed = found.filter((each) => AGREED.test(each)).length;
  return agreed > 0 && (agreed < found.length || /^([A-Za-z]:|\.\.?)\\/.test(text));
}

function unescaped(text: string, protect: (text: string) => string): string {
  return text.replace(ESCAPE, (whole, rest?: string) =>
    rest === undefined ? "\r\n" : rest.length > 1 ? protect(rest) : (ESCAPES[rest] ?? whole),
  );
}

/** Reads a file's variables. The last of two equal names wins. In single quotes, `${NAME}` is only text. No error quotes the file. */
export function readEnvFile(text: string, path: string, options: EnvOptions = {}): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  let at = 0;
  let line = 1;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    line += (match?.[0].split("\n").length ?? 1) - 1;
    return match;
  };
  const refuse = (why: string, where: number = line): never => {
    throw new ValidationError(`${path}:${where}: ${why}`);
  };
  const readDouble = (quoted: string, where: number): string => {
    if (!options.backslashes && isAmbiguous(quoted))
      refuse("a backslash may be text or an escape; use single quotes, or --backslashes keep or escape", where);
    return options.backslashes === "keep" ? quoted : unescaped(quoted, options.literal ? String : literal);
  };
  const readBare = (): string =>
    (take(BARE)?.[0] ?? refuse("a quote is not closed, or text follows it")).replace(/\s#.*/s, "").trim();
  const isExpression = ([, name]: RegExpMatchArray): boolean => !name || entries.has(name) || name in process.env;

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
