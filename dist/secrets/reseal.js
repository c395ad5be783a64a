// This file moves strings that the client sealed to the first key.
import { Script } from "../connections/link.js";
import { DecryptionError } from "../core/errors.js";
import { isMarkedByClient } from "./envelope.js";
/** A write that comes in between wins. */
const REPLACE = new Script(`
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
redis.call('SET', KEYS[1], ARGV[2], 'KEEPTTL')
return 1`);
/** Returns 1 if it changed. With `marks`, a value that lacks the client's mark is sealed again whatever its key. */
export async function resealString(link, keyring, key, marks = false) {
    const stored = await link.call("GET", key);
    if (!stored || (keyring.isCurrent(stored) && (!marks || isMarkedByClient(stored))))
        return 0;
    const place = { key: link.fullName(key) };
    return Number(await link.run(REPLACE, [key], [stored, keyring.seal(keyring.open(stored, place), place)]));
}
export async function tally(rotation, key, work) {
    const changed = await work.catch((error) => {
        if (!(error instanceof DecryptionError))
            throw error;
        rotation.failed.push(key);
        return 0;
    });
    rotation.changed += changed;
}
