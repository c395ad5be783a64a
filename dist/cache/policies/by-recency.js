// These are the policies that lru-cache provides.
import { LRUCache } from "lru-cache";
import { ValidationError } from "../../core/errors.js";
import { optionCheck } from "../../core/options.js";
import { boundedCheck, checkBound } from "./policy.js";
const checkLru = boundedCheck("lru");
/** Drops the least recently used. */
export function lru(options) {
    checkLru(options);
    return new LRUCache({ max: checkBound("max", options.max) });
}
const checkSized = optionCheck("sized", { maxSize: true, max: true, sizeOf: true });
function lengthOf(value) {
    const length = value.byteLength ?? value.length;
    if (length === undefined)
        throw new ValidationError("this value has no length; give sizeOf");
    return length;
}
/** Drops the least recently used until the sizes fit. A value that can never fit is not kept. */
export function sized(options) {
    checkSized(options);
    const { maxSize, max, sizeOf = lengthOf } = options;
    return new LRUCache({
        maxSize: checkBound("maxSize", maxSize, Number.MAX_SAFE_INTEGER),
        max: max === undefined ? undefined : checkBound("max", max),
        sizeCalculation: (value) => Math.max(1, Math.ceil(sizeOf(value))),
    });
}
