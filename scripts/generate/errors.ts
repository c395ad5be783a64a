// Writes the package's table of errors, and the manual's.

import type { Declarations } from "./declarations.js";
import { code, NOTICE, table, union } from "./text.js";

export function errorModule({ reasons }: Declarations): string {
  const length = ({ opening, ending }: { opening: string; ending: string }): number => opening.length + ending.length;
  const rows = [...reasons]
    .sort((left, right) => length(right) - length(left))
    .map(({ code, thrownAs, opening, ending }) => JSON.stringify([code, thrownAs, opening, ending]));
  return `${NOTICE}

/** Why the module or the engine refused a call. docs/errors.md lists them. */
export type ErrorReason = ${union([...new Set(reasons.map(({ code }) => code))])};

/** The \`code\` of an error that has a reason. */
export type ReasonCode = ${union([...new Set(reasons.map(({ thrownAs }) => thrownAs))])};

/** A reply has the first reason whose opening and ending it has. */
export const REASONS: readonly (readonly [reason: ErrorReason, code: ReasonCode, opening: string, ending: string])[] = [${rows}];
`;
}

export function errorTable({ reasons }: Declarations): string {
  const firsts = reasons.filter((reason, i) => reasons.findIndex(({ code }) => code === reason.code) === i);
  const openingsOf = (wanted: string): string =>
    reasons
      .filter(({ code }) => code === wanted)
      .map(({ opening, ending }) => code(ending ? `${opening}...${ending}` : opening.trim()))
      .join(", or ");
  return table(
    ["`reason`", "Means", "`code`", "The reply starts with"],
    firsts.map((reason) => [code(reason.code), reason.meaning, code(reason.thrownAs), openingsOf(reason.code)]),
  );
}
