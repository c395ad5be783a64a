// The local tier keeps entries in this process. One is kept only if nothing that it depends on has changed since before it was read.
import { hashOf } from "./policies/policy.js";
/** Keys share slots, so that memory is bounded. Sharing one only costs a miss. */
const SLOTS = 1 << 14;
const slotOf = (key) => hashOf(key) % SLOTS;
/** Keeps entries until the backend reports a change. */
export class LocalTier {
    entries;
    longest;
    isTag;
    /** Counts changes. Read it before asking the backend, and pass it to `put`. */
    clock = 0;
    #trustedSince = Number.POSITIVE_INFINITY;
    #changedAt = new Float64Array(SLOTS);
    /** The tags' times are kept apart from the keys', or every write would spoil the entries of some tag. */
    #tagChangedAt = new Float64Array(SLOTS);
    constructor(entries, longest, isTag) {
        this.entries = entries;
        this.longest = longest;
        this.isTag = isTag;
    }
    get active() {
        return this.#trustedSince <= this.clock;
    }
    connected(is) {
        this.entries.clear();
        this.#trustedSince = is ? ++this.clock : Number.POSITIVE_INFINITY;
    }
    changed(key) {
        (this.isTag(key) ? this.#tagChangedAt : this.#changedAt)[slotOf(key)] = ++this.clock;
        this.entries.delete(key);
    }
    get(key, now) {
        const held = this.entries.get(key);
        if (!held)
            return undefined;
        let sound = now < held.until;
        for (const slot of held.tagSlots)
            sound &&= this.#tagChangedAt[slot] <= held.since;
        if (!sound)
            this.entries.delete(key);
        return sound ? held.content : undefined;
    }
    put(key, entry, sealed, since) {
        if (since < this.#trustedSince || this.#changedAt[slotOf(key)] > since)
            return;
        this.entries.set(key, {
            // It keeps a copy, as a reply keeps the whole of its network buffer alive.
            content: sealed ? new Uint8Array(sealed) : entry,
            byteLength: entry.size + key.length,
            until: Math.min(entry.freshUntil + entry.stale, Date.now() + this.longest),
            since,
            tagSlots: entry.stamps.map(([tag]) => slotOf(tag)),
        });
    }
}
