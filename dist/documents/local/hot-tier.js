// This file keeps documents in memory, parsed. A caller is only ever given a copy of one.
/** These are generous guesses of the bytes that V8 takes, apart from characters. */
const COST = { entry: 512, container: 64, member: 64, value: 32 };
/** This share of the bound is freed at once, as finding a set's first entry steps over all those that have gone. */
const SLACK = 1 / 32;
function weigh(value) {
    if (typeof value === "string")
        return COST.value + 2 * value.length;
    if (typeof value !== "object" || !value)
        return COST.value;
    if (Array.isArray(value))
        return value.reduce((sum, item) => sum + weigh(item), COST.container);
    let sum = COST.container;
    for (const [name, member] of Object.entries(value))
        sum += COST.member + weigh(name) + weigh(member);
    return sum;
}
/** Copies parsed JSON, several times faster than parsing it again or `structuredClone`. */
export function copyOf(value) {
    if (typeof value !== "object" || !value)
        return value;
    if (Array.isArray(value))
        return value.map(copyOf);
    const copy = { ...value };
    for (const name in copy)
        if (typeof copy[name] === "object" && Object.hasOwn(copy, name))
            copy[name] = copyOf(copy[name]);
    return copy;
}
/** Holds the documents of a database's collections, within one bound. The oldest goes first, unless it has been used. */
export class HotTier {
    #maxBytes;
    #collections = new Map();
    #queue = new Set();
    #bytes = 0;
    constructor(maxBytes) {
        this.#maxBytes = maxBytes;
    }
    get(key, id) {
        const hot = this.#collections.get(key)?.get(id);
        if (hot)
            hot.isUsed = true;
        return hot;
    }
    /** Keeps a document in place of any other with its id, unless it alone is over the bound. */
    set(entry) {
        const { key, id, stored, document, changeCount } = entry;
        const bytes = COST.entry + stored.length + weigh(id) + weigh(document);
        this.delete(key, id);
        if (bytes > this.#maxBytes)
            return;
        this.#makeRoom(bytes);
        // The storage's bytes may be part of a larger buffer, or be used again.
        const hot = { key, id, stored: new Uint8Array(stored), document, bytes, changeCount, isUsed: false };
        this.#collections.set(key, (this.#collections.get(key) ?? new Map()).set(id, hot));
        this.#queue.add(hot);
        this.#bytes += bytes;
    }
    #makeRoom(bytes) {
        if (this.#bytes + bytes <= this.#maxBytes)
            return;
        for (const hot of this.#queue) {
            if (this.#bytes + bytes <= this.#maxBytes * (1 - SLACK))
                return;
            if (hot.isUsed) {
                hot.isUsed = false;
                this.#queue.delete(hot);
                this.#queue.add(hot);
            }
            else
                this.delete(hot.key, hot.id);
        }
    }
    delete(key, id) {
        const documents = this.#collections.get(key);
        const hot = documents?.get(id);
        if (!documents || !hot)
            return;
        documents.delete(id);
        this.#queue.delete(hot);
        this.#bytes -= hot.bytes;
    }
    clear() {
        this.#collections.clear();
        this.#queue.clear();
        this.#bytes = 0;
    }
}
