import { ValidationError } from "../../core/errors.js";
import { optionCheck } from "../../core/options.js";
export function boundedCheck(place) {
    return optionCheck(place, { max: true });
}
export function checkBound(name, bound, most = 2 ** 23) {
    if (Number.isInteger(bound) && bound >= 1 && bound <= most)
        return bound;
    throw new ValidationError(`${name} must be a whole number from 1 to ${most}`);
}
/** Returns the FNV-1a hash of a text. */
export function hashOf(text) {
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++)
        hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    return (hash ^ (hash >>> 15)) >>> 0;
}
