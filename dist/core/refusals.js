// Takes a refusal of the guest's apart, by the openings that assembly/abi/errors.ts declares.
import { REASONS } from "../generated/errors.js";
const QUOTED = String.raw `"(?:[^"\\]|\\.)*"`;
const IN_TEXT = String.raw `(?:line (?<line>\d+), )?column (?<column>\d+)`;
const PATH = String.raw `(?<path>(?:\w+|\[(?:\d+|${QUOTED})\])(?:\.\w+|\[(?:\d+|${QUOTED})\])*)`;
/** Only the guest's own words and quoted names can come before a place, so a caller's text is never taken for one. */
const AT_PLACE = new RegExp(String.raw `^(?:[^"]|${QUOTED})*? at (?:byte offset (?<offset>\d+)|(?:${PATH}(?:, |(?=: )))?(?:${IN_TEXT})?): (?<detail>.*)`, "s");
const NAMED = new RegExp(`^(?:: (?=${QUOTED}:)|of )?(?<name>${QUOTED}):? ?(?<detail>.*)`, "s");
function remarkIn(rest) {
    const { detail, path, ...numbers } = AT_PLACE.exec(rest)?.groups ?? {};
    if (detail !== undefined) {
        const given = Object.entries(numbers).flatMap(([name, digits]) => (digits ? [[name, Number(digits)]] : []));
        return { place: { ...(path && { path }), ...Object.fromEntries(given) }, detail };
    }
    const named = NAMED.exec(rest)?.groups;
    if (!named)
        return { detail: rest.replace(/^[:;]? /, "") };
    return { place: { path: named.name.slice(1, -1).replace(/\\(["\\])/g, "$1") }, detail: named.detail };
}
/** Returns undefined for a message that no reason opens, such as a client library's. */
export function refusalIn(message) {
    const found = REASONS.find(([, , opening, ending]) => message.startsWith(opening) && message.endsWith(ending));
    if (!found)
        return undefined;
    const [reason, code, opening] = found;
    return { reason, code, ...remarkIn(message.slice(opening.length)) };
}
/** Takes apart one of a policy's warnings, which starts with its place. */
export function remarkOfWarning(warning) {
    return remarkIn(` at ${warning}`);
}
