// The policies that lru-cache provides.
import { LRUCache } from "lru-cache";
import { ValidationError } from "../../core/errors.js";
import { checkBound } from "./policy.js";
/** Drops the least recently used. */
export function lru({ max }) {
    return new LRUCache({ max: checkBound("max", max) });
}
function lengthOf(value) {
    const length = value.byteLength ?? value.length;
    if (length === undefined)
        throw new ValidationError("this value has no length; give sizeOf");
    return length;
}
/** Drops the least recently used until the sizes fit. A value that can never fit is not kept. */
export function sized(options) {
    const { maxSize, max, sizeOf = lengthOf } = options;
    return new LRUCache({
        maxSize: checkBound("maxSize", maxSize, Number.MAX_SAFE_INTEGER),
        max: max === undefined ? undefined : checkBound("max", max),
        sizeCalculation: (value) => Math.max(1, Math.ceil(sizeOf(value))),
    });
}
