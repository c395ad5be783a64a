// This file makes `claim` from get and set. Prolonging a key means writing it again, which could undo another process's delete, so
// that is made rare: a key gets twice the life that is asked for, and a note beside it tells every process when it ends.
import { expiryKey } from "../names.js";
const DAY = 86_400_000;
const NOTE_VERSION = 1;
/** After this, a claim that has hung no longer holds up the others of its key. */
const LONGEST_CLAIM = 5000;
function noteOf(value, expires) {
    const head = Buffer.alloc(7, NOTE_VERSION);
    head.writeUIntBE(expires, 1, 6);
    return Buffer.concat([head, value]);
}
/** Returns the expiry in a note, or 0 if the note is missing, or is of another value. */
function expiryIn(note, value) {
    const bytes = Buffer.from(note ?? []);
    return bytes[0] === NOTE_VERSION && bytes.length > 7 && bytes.subarray(7).equals(value) ? bytes.readUIntBE(1, 6) : 0;
}
export function localClaims(backend, longestTtl = Number.POSITIVE_INFINITY) {
    const pending = new Map();
    async function settle(key, value, ttl, stands) {
        const [held, note] = await Promise.all([backend.get(key), backend.get(expiryKey(key))]);
        const now = Date.now();
        if (held && expiryIn(note, held) >= now + Math.min(ttl, 0.95 * longestTtl))
            return held;
        const kept = held ?? value;
        const life = Math.min(Math.max(2 * ttl, DAY), longestTtl);
        if (!stands())
            return kept;
        await backend.set(key, kept, life);
        // Without its note the key is only prolonged once more, so nobody waits for that.
        backend.set(expiryKey(key), noteOf(kept, now + life), life).catch(() => { });
        return kept;
    }
    function claim(key, value, ttl) {
        // Two claims at once would each overwrite the other's value.
        const other = pending.get(key);
        if (other && performance.now() < other.began + LONGEST_CLAIM)
            return other.ttl >= ttl ? other.result : other.result.then(() => claim(key, value, ttl));
        const stands = () => pending.get(key)?.result === result;
        const result = settle(key, value, ttl, stands).finally(() => stands() && pending.delete(key));
        pending.set(key, { ttl, began: performance.now(), result });
        return result;
    }
    return { claim, cancel: (key) => pending.delete(key) };
}
