import { type Duration } from "../core/duration.js";
/** This is a subject's id. A list gives the fields of a subject that has several. */
export type SubjectId = string | number | bigint | readonly (string | number | bigint)[];
/** Returns an id as the module takes it. `refusePart` throws the error for a part that is neither text nor a whole number. */
export declare function subjectIdText(id: SubjectId, refusePart?: (part: unknown) => never): string;
/** Returns a mark's duration as the module takes it. Zero, in any unit or none, lifts the mark. */
export declare function markDurationText(duration: Duration | "0"): string;
