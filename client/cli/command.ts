import { ValidationError } from "../core/errors.js";

export const EXIT = { ok: 0, failed: 1, usage: 2, unreachable: 3 } as const;

/** This is one option of a command. */
export interface Option {
  /** This is what the help calls its value. An option without one is a switch. */
  value?: string;
  help: string;
}

/** This is one call of a command, with its parsed arguments. */
export interface Invocation {
  operands: string[];
  option(name: string): string | undefined;
  /** Returns each value of an option that may be repeated. */
  every(name: string): string[];
  has(name: string): boolean;
  /** Prints `data` under --json, and `text` otherwise. */
  print(data: unknown, text: string): void;
}

/** This is one command of `weir`. */
export interface Command {
  /** These are the words that call it, such as "rule push". */
  name: string;
  /** Optional operands are in square brackets, and a last one may end in "...". */
  operands?: string[];
  summary: string;
  options?: Record<string, Option>;
  /** Resolves to the exit code. */
  run(invocation: Invocation): Promise<number>;
}

export function integerOption(invocation: Invocation, name: string, least: number, most: number): number | undefined {
  const text = invocation.option(name);
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
    throw new ValidationError(`--${name} must be a whole number from ${least} to ${most}`);
  return Number(text);
}

/** Keeps names that came from a server or a file from acting on the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function warn(message: string): void {
  console.error(`weir: warning: ${printable(message)}`);
}

/** Lines up rows of cells. */
export function columns(rows: string[][], indent: string = ""): string {
  const widths = rows.reduce<number[]>((most, row) => row.map((cell, i) => Math.max(cell.length, most[i] ?? 0)), []);
  return rows
    .map((row) => (indent + row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ")).trimEnd())
    .join("\n");
}
