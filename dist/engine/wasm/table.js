// Byte strings by key, each with an expiry, as host/node/table.cc keeps them for the addon. That file explains the sweep.
/** A sweep goes by the earliest time of this many writes before it, so that a stray time in the future drops nothing. */
const WITNESSES = 1024;
const NEVER = 2 ** 63;
let stamps = 0n;
/** Keys and values have a character for each byte, which takes far less memory than a Buffer each. */
export class ExpiringTable {
    stamp = ++stamps;
    #entries = new Map();
    #writesLeft = WITNESSES;
    #earliest = NEVER;
    get size() {
        return this.#entries.size;
    }
    get(key, now) {
        const entry = this.#entries.get(key);
        return entry && entry.expiry >= now ? entry.value : undefined;
    }
    /** With no value, it deletes the key. */
    put(key, value, expiry, now) {
        if (value === undefined)
            this.#entries.delete(key);
        else {
            const entry = this.#entries.getOrInsert(key, { value, expiry });
            entry.value = value;
            entry.expiry = expiry;
        }
        if (expiry !== NEVER)
            this.#countWrite(now);
    }
    #countWrite(now) {
        if (this.#writesLeft <= WITNESSES)
            this.#earliest = Math.min(this.#earliest, now);
        if (!--this.#writesLeft)
            this.sweep(this.#earliest);
    }
    sweep(time) {
        for (const [key, { expiry }] of this.#entries)
            if (expiry < time)
                this.#entries.delete(key);
        this.#writesLeft = Math.max(this.#entries.size, WITNESSES);
        this.#earliest = NEVER;
    }
}
