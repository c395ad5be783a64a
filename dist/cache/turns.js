// Caches take turns on a key's lease. A load that stores nothing leaves others waiting, so its cache then lets them go first.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { waitingKey } from "./names.js";
import { hasTags } from "./storage.js";
const FIRST_POLL = 5;
const LONGEST_POLL = 100;
/** Waiters share one lease, under one token, as a sign that they are there. */
const SIGN = { token: "waiting", ttl: 5 * LONGEST_POLL };
/** This is how long a cache lets others go first. */
const COURTESY = 1000;
/** An entry takes over its predecessor's tags, up to this many in all. */
const MOST_TAGS = 64;
const ignore = () => { };
/** Takes, keeps and releases leases. */
export class Turns {
    storage;
    lease;
    #fruitless = new LRUCache({ max: 1000, ttl: COURTESY });
    constructor(storage, lease) {
        this.storage = storage;
        this.lease = lease;
    }
    /** Takes a turn, or returns undefined if someone else has the lease. */
    async take(key, { tags, ttl, stale }) {
        const { storage } = this;
        const token = randomUUID();
        const isOurs = await storage
            .guarded(({ leases }) => leases.acquire(key, token, this.lease))
            .catch((error) => {
            // A frozen server may yet grant it.
            storage.guarded(({ leases }) => leases.release(key, token)).catch(ignore);
            throw error;
        });
        if (!isOurs)
            return undefined;
        try {
            const [entry, stamps] = await Promise.all([storage.read(key), storage.stamp(tags, ttl + stale)]);
            if (!entry || hasTags(entry, tags))
                return { token, entry, stamps };
            // Otherwise callers with different tags would replace each other's entry for ever.
            const others = entry.stamps.map(([tag]) => tag).filter((tag) => !tags.includes(tag));
            if (tags.length + others.length <= MOST_TAGS)
                stamps.push(...(await storage.stamp(others, ttl + stale)));
            return { token, entry: undefined, stamps };
        }
        catch (error) {
            void this.release(key, token);
            throw error;
        }
    }
    /** Waits for the lease, or for the entry that its holder stores. */
    async wait(key, lifetime) {
        const { storage } = this;
        const sign = waitingKey(key);
        const courteousUntil = this.#fruitless.has(key) ? performance.now() + COURTESY : 0;
        let hasSigned = false;
        try {
            for (let pause = FIRST_POLL;; pause = Math.min(2 * pause, LONGEST_POLL)) {
                const isCourteous = performance.now() < courteousUntil;
                const turn = isCourteous && (await this.#isHeld(sign)) ? undefined : await this.take(key, lifetime);
                if (turn)
                    return turn;
                hasSigned ||= !isCourteous;
                await Promise.all([sleep(pause), hasSigned && this.#hold(sign)]);
                const entry = await storage.read(key);
                if (entry && hasTags(entry, lifetime.tags))
                    return entry;
            }
        }
        finally {
            if (hasSigned)
                storage.guarded(({ leases }) => leases.release(sign, SIGN.token)).catch(ignore);
        }
    }
    async #hold(sign) {
        if (!(await this.storage.guarded(({ leases }) => leases.acquire(sign, SIGN.token, SIGN.ttl))))
            await this.storage.guarded(({ leases }) => leases.extend(sign, SIGN.token, SIGN.ttl));
    }
    async #isHeld(sign) {
        const token = randomUUID();
        const isFree = await this.storage.guarded(({ leases }) => leases.acquire(sign, token, SIGN.ttl));
        if (isFree)
            await this.storage.guarded(({ leases }) => leases.release(sign, token));
        return !isFree;
    }
    /** Keeps the lease until the function that it returns is called. */
    keep(key, token) {
        const extend = () => this.storage.guarded(({ leases }) => leases.extend(key, token, this.lease)).catch(ignore);
        const extending = setInterval(extend, this.lease / 3).unref();
        return () => clearInterval(extending);
    }
    /** Notes that the key's load stored nothing. */
    cameToNothing(key) {
        this.#fruitless.set(key, true);
    }
    /** Others are waiting, so it tries whatever the breaker says, until the lease would have ended anyway. */
    async release(key, token) {
        const ends = performance.now() + this.lease;
        for (let pause = LONGEST_POLL / 2; performance.now() < ends; pause = Math.min(2 * pause, COURTESY)) {
            try {
                return void (await this.storage.unguarded(({ leases }) => leases.release(key, token)));
            }
            catch {
                await sleep(pause, undefined, { ref: false });
            }
        }
    }
}
