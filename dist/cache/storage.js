// Entries and tags in the backend, behind a deadline and a breaker, with the local tier in front.
import { randomBytes } from "node:crypto";
import { ConsecutiveBreaker, circuitBreaker, handleAll, isBrokenCircuitError, } from "cockatiel";
import { within } from "../core/deadline.js";
import { messageOf, UnavailableError, WeirError } from "../core/errors.js";
/** A tag outlasts its entries by this much, which is how long a load may take and lose nothing of its TTL. */
const TAG_MARGIN = 600_000;
const tokenOf = (bytes) => bytes ? Buffer.from(bytes).toString("base64url") : undefined;
export function newEntry(value, stamps, { ttl, stale, jitter }) {
    return { value, stamps, ttl, stale, freshUntil: Date.now() + Math.ceil(ttl * (1 - jitter * Math.random())) };
}
export function isFresh(entry) {
    return entry !== undefined && Date.now() < entry.freshUntil;
}
export class Storage {
    backend;
    codec;
    local;
    monitor;
    settings;
    #breaker;
    #troubled = false;
    constructor(backend, codec, local, monitor, settings) {
        this.backend = backend;
        this.codec = codec;
        this.local = local;
        this.monitor = monitor;
        this.settings = settings;
        this.#breaker = circuitBreaker(handleAll, {
            halfOpenAfter: settings.pause,
            breaker: new ConsecutiveBreaker(settings.failures),
        });
        this.#breaker.onBreak(() => monitor.breaker("open"));
        this.#breaker.onHalfOpen(() => monitor.breaker("half-open"));
        this.#breaker.onReset(() => monitor.breaker("closed"));
    }
    /** Every use of the backend goes through here. */
    guarded(work) {
        const attempt = () => within(this.settings.deadline, work(this.backend));
        // The breaker costs as much as a read, and has nothing to learn from a success that follows another.
        if (!this.#troubled)
            return attempt().catch((error) => this.#throughBreaker(() => Promise.reject(error), error));
        return this.#throughBreaker(attempt);
    }
    async #throughBreaker(attempt, failure) {
        this.#troubled = true;
        const result = await this.#breaker.execute(attempt).catch((error) => this.#fail(failure ?? error));
        this.#troubled = this.monitor.stats.breaker !== "closed";
        return result;
    }
    #fail(error) {
        if (isBrokenCircuitError(error))
            throw new UnavailableError("the cache's backend keeps failing, and is being left alone");
        this.monitor.count("backendErrors", "backendError", error);
        throw error instanceof WeirError ? error : new UnavailableError(messageOf(error), { cause: error });
    }
    recall(key, now) {
        const held = this.local?.get(key, now);
        return held instanceof Uint8Array ? this.codec.decode(key, held) : held;
    }
    async #stampsHold(backend, stamps) {
        const tokens = await Promise.all(stamps.map(([tag]) => backend.get(tag)));
        return stamps.every(([, token], index) => token === tokenOf(tokens[index]));
    }
    /** A fresh or stale entry whose tags stand. */
    read(key) {
        const since = this.local?.clock ?? 0;
        return this.guarded(async (backend) => {
            const bytes = await backend.get(key);
            if (!bytes)
                return undefined;
            const entry = this.codec.decode(key, bytes);
            if (!entry)
                this.monitor.count("damaged", "damaged", key);
            if (!entry || !(Date.now() < entry.freshUntil + entry.stale))
                return undefined;
            if (entry.stamps.length && !(await this.#stampsHold(backend, entry.stamps)))
                return undefined;
            this.local?.put(key, entry, this.codec.seals ? bytes : undefined, since);
            return entry;
        });
    }
    /** Call it before the value is made, so that a tag deleted meanwhile voids the entry. */
    async stamp(tags, life) {
        if (!tags.length)
            return [];
        const tokens = await this.guarded((backend) => Promise.all(tags.map((tag) => backend.claim(tag, randomBytes(12), life + TAG_MARGIN))));
        return tags.map((tag, index) => [tag, tokenOf(tokens[index])]);
    }
    /** The local tier hears before, so that it stops answering, and after, for reads that came between. */
    async #change(key, work) {
        this.local?.changed(key);
        return this.guarded(work).finally(() => this.local?.changed(key));
    }
    encode(key, entry) {
        return { value: this.codec.encode(key, entry), ttl: Math.max(1, entry.freshUntil + entry.stale - Date.now()) };
    }
    write(key, entry) {
        const { value, ttl } = this.encode(key, entry);
        return this.#change(key, (backend) => backend.set(key, value, ttl));
    }
    /** Of an entry or a tag. */
    delete(key) {
        return this.#change(key, (backend) => backend.delete(key));
    }
    /** Stores an entry under a lease. False if its key or a tag was deleted, or set, since the lease began. */
    commit(key, token, encoded, stamps) {
        // Until it lands, a stale value is still served.
        return this.guarded(async (backend) => {
            const stored = await backend.leases.release(key, token, encoded);
            this.local?.changed(key);
            return stored && this.#stampsHold(backend, stamps);
        });
    }
}
