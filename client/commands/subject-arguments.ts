// The help desk's operands are spelled here, for a server and for the engine alike.

import { type Duration, milliseconds } from "../core/duration.js";
import { refuse } from "./checked.js";

/** This is a subject's id. A list gives the fields of a subject that has several. */
export type SubjectId = string | number | bigint | readonly (string | number | bigint)[];

function refuseIdPart(part: unknown): never {
  return refuse("a subject's id", "a string or an exact whole number", part);
}

/** Returns an id as the module takes it. `refusePart` throws the error for a part that is neither text nor a whole number. */
export function subjectIdText(id: SubjectId, refusePart: (part: unknown) => never = refuseIdPart): string {
  const parts = Array.from(Array.isArray(id) ? id : [id], (part: unknown) =>
    typeof part === "string" || typeof part === "bigint" || Number.isSafeInteger(part) ? `${part}` : refusePart(part),
  );
  return parts.length === 1 ? (parts[0] as string) : JSON.stringify(parts);
}

/** Returns a mark's duration as the module takes it. Zero, in any unit or none, lifts the mark. */
export function markDurationText(duration: Duration | "0"): string {
  const given = typeof duration === "boolean" ? Number.NaN : duration;
  const length = given === "0" ? 0 : milliseconds(given, "the duration", 0);
  return length ? `${length}ms` : "0";
}
