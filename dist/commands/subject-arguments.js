// The help desk's operands are spelled here, for a server and for the engine alike.
import { milliseconds } from "../core/duration.js";
import { refuse } from "./checked.js";
function refuseIdPart(part) {
    return refuse("a subject's id", "a string or an exact whole number", part);
}
/** Returns an id as the module takes it. `refusePart` throws the error for a part that is neither text nor a whole number. */
export function subjectIdText(id, refusePart = refuseIdPart) {
    const parts = Array.from(Array.isArray(id) ? id : [id], (part) => typeof part === "string" || typeof part === "bigint" || Number.isSafeInteger(part) ? `${part}` : refusePart(part));
    return parts.length === 1 ? parts[0] : JSON.stringify(parts);
}
/** Returns a mark's duration as the module takes it. Zero, in any unit or none, lifts the mark. */
export function markDurationText(duration) {
    const given = typeof duration === "boolean" ? Number.NaN : duration;
    const length = given === "0" ? 0 : milliseconds(given, "the duration", 0);
    return length ? `${length}ms` : "0";
}
