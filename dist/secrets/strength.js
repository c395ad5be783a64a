import { randomBytes } from "node:crypto";
import { types } from "node:util";
import { ValidationError } from "../core/errors.js";
import { KEY_SIZE, parseKeys } from "./key-file.js";
/** A key needs this many bits for each byte. 32 random bytes have nearly 5, and fall below this with negligible chance. */
const LEAST_ENTROPY = 4;
export function generateKey() {
    return randomBytes(KEY_SIZE).toString("hex");
}
function entropy(bytes) {
    const counts = new Map();
    for (const byte of bytes)
        counts.set(byte, (counts.get(byte) ?? 0) + 1);
    return [...counts.values()].reduce((sum, count) => sum - (count / bytes.length) * Math.log2(count / bytes.length), 0);
}
/** It catches repeats, sequences and plain words. No test can show that a key is random. */
function isWeak(key) {
    const steps = key.subarray(1).map((byte, i) => byte - key[i]);
    const text = key.toString("latin1");
    const kinds = [/[a-z]/, /[A-Z]/, /\d/, /[^a-zA-Z\d]/].filter((kind) => kind.test(text)).length;
    return entropy(key) < LEAST_ENTROPY || entropy(steps) < LEAST_ENTROPY - 0.5 || (/^[ -~]+$/.test(text) && kinds < 3);
}
/** Reads keys. Only the sealing key must be strong, so that data can be moved off a weak one. */
export function readKeys(keys) {
    const sources = (Array.isArray(keys) ? keys : [keys]);
    if (!sources.length || !sources.every((source) => typeof source === "string" || types.isUint8Array(source)))
        throw new ValidationError("keys must be a key, the contents of a key file, or a list of those");
    const all = sources.flatMap((source) => parseKeys(source));
    if (isWeak(all[0]))
        throw new ValidationError("the first key is too weak; make one with weir keygen");
    return all;
}
