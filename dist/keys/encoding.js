// This file turns a key's value into bytes and back, as docs/formats.md lays them out.
import { ValidationError } from "../core/errors.js";
import { stringify } from "../core/json.js";
import { checkValue, faultOf } from "../core/packing/check.js";
import { read } from "../core/packing/read.js";
import { write } from "../core/packing/write.js";
/** No JSON starts with this byte. */
const VERSION = 1;
export function encode(value, keepTypes) {
    if (!keepTypes)
        return stringify(value, "the value");
    try {
        const { holdsMap } = checkValue(value);
        return Buffer.concat([Buffer.of(VERSION, Number(holdsMap)), write(value, holdsMap)]);
    }
    catch (error) {
        throw new ValidationError(`the value cannot be stored: ${faultOf(error)}`);
    }
}
/** Reads either form, so that a key's declaration can change while it holds a value. */
export function decode(key, stored) {
    const [version, records] = stored;
    const isPacked = version === VERSION && (records === 0 || records === 1);
    try {
        return isPacked ? read(stored.subarray(2), records === 1) : JSON.parse(stored.toString());
    }
    catch {
        throw new ValidationError(`the value of ${JSON.stringify(key)} is ${isPacked ? "damaged" : "not JSON"}`);
    }
}
