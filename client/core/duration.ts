import { ValidationError } from "./errors.js";

const UNITS = { ms: 1, s: 1000, sec: 1000, m: 60_000, min: 60_000, h: 3_600_000, d: 86_400_000 };
export const LONGEST = 36_500 * UNITS.d;
/** Node fires a longer timer at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** A duration is milliseconds, or a number and a unit, such as "10min". */
export type Duration = number | `${number}${keyof typeof UNITS}`;

const parsed = new Map<string, number>();

function parse(text: string): number {
  const [, count, unit = ""] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/.exec(text.toLowerCase()) ?? [];
  const value = Number(count) * UNITS[unit as keyof typeof UNITS];
  if (parsed.size < 100) parsed.set(text, value);
  return value;
}

/** Rounds to whole milliseconds. `name` is for the error. */
export function milliseconds(duration: Duration, name: string, least: number = 1, most: number = LONGEST): number {
  const value = Math.round(typeof duration === "string" ? (parsed.get(duration) ?? parse(duration)) : duration);
  if (value >= least && value <= most && duration !== null) return value;
  throw new ValidationError(
    `${name} must be milliseconds, or a number and a unit such as "10min", from ${least}ms to ${Math.floor(most / UNITS.d)}d`,
  );
}
