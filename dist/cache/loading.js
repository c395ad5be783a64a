// A loader runs once: callers in a process share one flight, and processes take turns on a lease.
import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import { UnavailableError } from "../core/errors.js";
import { Nesting } from "./nesting.js";
import { isFresh, newEntry } from "./storage.js";
import { Turns } from "./turns.js";
/** A key is left for this long after a refresh has failed, or another process has it in hand. */
const REFRESH_PAUSE = 500;
const MAX_WAITING = 10_000;
/** Runs loaders, and stores what they give. */
export class Loading {
    storage;
    monitor;
    settings;
    #flights = new Map();
    #refreshing = new Map();
    #nesting = new Nesting();
    #turns;
    #bulkhead;
    #inBulkhead = new AsyncLocalStorage();
    constructor(storage, monitor, settings) {
        this.storage = storage;
        this.monitor = monitor;
        this.settings = settings;
        this.#bulkhead = bulkhead(settings.concurrency, MAX_WAITING);
        this.#turns = new Turns(storage, settings.lease);
    }
    /** Later calls will not join the load that is under way. */
    forget(key) {
        this.#flights.delete(key);
        this.#refreshing.delete(key);
        this.#nesting.forget(key);
    }
    /** Loads a key. `unaided` is for a call that the backend has just failed. */
    load(key, loader, lifetime, unaided) {
        return this.#nesting.waitFor(key, async () => {
            const earlier = this.#flights.get(key);
            if (earlier) {
                const { value, overtaken } = await earlier.outcome;
                if (!overtaken && lifetime.tags.every((tag) => earlier.tags.includes(tag)))
                    return value;
            }
            // Any flight from here on began after this call, so its value is new enough, whatever is deleted meanwhile.
            const flight = this.#flights.get(key) ?? this.#start(key, loader, lifetime, unaided && !earlier);
            return (await flight.outcome).value;
        });
    }
    #start(key, loader, lifetime, unaided) {
        const outcome = (unaided ? this.#alone(key, loader) : this.#shared(key, loader, lifetime)).finally(() => {
            if (this.#flights.get(key) === flight)
                this.#flights.delete(key);
        });
        const flight = { outcome, tags: lifetime.tags };
        this.#flights.set(key, flight);
        return flight;
    }
    /** Loads a stale entry again in the background or, with no loader, starts a fresh one's TTL again. */
    refresh(key, seen, loader, lifetime) {
        if (this.#refreshing.has(key))
            return;
        const place = Symbol();
        this.#refreshing.set(key, place);
        const finish = () => this.#refreshing.get(key) === place && this.#refreshing.delete(key);
        const ends = seen.freshUntil + seen.stale;
        const pause = () => setTimeout(finish, Math.max(0, Math.min(REFRESH_PAUSE, ends - Date.now()))).unref();
        // Every failure has been counted and announced already.
        this.#refresh(key, ends, loader, lifetime).then((done) => (done ? finish() : pause()), pause);
    }
    async #refresh(key, ends, loader, lifetime) {
        const turn = await this.#turns.take(key, lifetime);
        if (!turn)
            return false;
        const { entry, token } = turn;
        if (loader && !isFresh(entry))
            await this.#fill(key, turn, () => this.#whileStale(key, entry, ends, loader), lifetime);
        else if (!loader && isFresh(entry))
            await this.#renew(key, token, entry);
        else
            await this.#turns.release(key, token);
        return true;
    }
    /** Nobody would see a refresh hang, so it is given up when the stale value goes and callers need the lease. */
    async #whileStale(key, stale, ends, loader) {
        const done = new AbortController();
        const watch = async () => {
            for (let held = stale; held?.freshUntil === stale?.freshUntil && Date.now() < ends;) {
                await sleep(Math.min(this.settings.lease / 3, ends - Date.now()), undefined, {
                    ref: false,
                    signal: done.signal,
                });
                held = await this.storage.read(key).catch(() => stale);
            }
            throw new UnavailableError("a refresh was given up, as it outlasted the stale value");
        };
        return Promise.race([loader(), watch()]).finally(() => done.abort());
    }
    async #renew(key, token, entry) {
        try {
            const tags = entry.stamps.map(([tag]) => tag);
            await this.storage.stamp(tags, entry.ttl + entry.stale);
            const renewed = newEntry(entry.value, entry.stamps, { ...entry, jitter: 0 });
            await this.storage.commit(key, token, this.storage.encode(key, renewed), []);
        }
        catch (error) {
            void this.#turns.release(key, token);
            throw error;
        }
    }
    async #shared(key, loader, lifetime) {
        const found = await this.#turns.wait(key, lifetime).catch(() => undefined);
        if (!found)
            return this.#alone(key, loader);
        if (!("token" in found))
            return { value: found.value };
        if (!found.entry)
            return this.#fill(key, found, loader, lifetime);
        void this.#turns.release(key, found.token);
        return { value: found.entry.value };
    }
    async #fill(key, { token, stamps }, loader, lifetime) {
        const stopKeeping = this.#turns.keep(key, token);
        /** It is undefined unless the backend has answered the commit, which ends the lease. */
        let isStored;
        try {
            const value = await this.#run(key, loader);
            const encoded = this.storage.encode(key, newEntry(value, stamps, lifetime));
            isStored = await this.storage.commit(key, token, encoded, stamps).catch(() => undefined);
            return { value, overtaken: isStored === false };
        }
        finally {
            stopKeeping();
            if (!isStored)
                this.#turns.cameToNothing(key);
            if (isStored === undefined)
                void this.#turns.release(key, token);
        }
    }
    /** With no backend to share the work, only a few loaders run at once. Nothing is stored, as nothing could fence it. */
    async #alone(key, loader) {
        // A loader that uses the cache would otherwise wait for its own place.
        if (this.#inBulkhead.getStore())
            return { value: await this.#run(key, loader) };
        try {
            return { value: await this.#bulkhead.execute(() => this.#inBulkhead.run(true, () => this.#run(key, loader))) };
        }
        catch (error) {
            throw isBulkheadRejectedError(error) ? new UnavailableError(`${MAX_WAITING} loads are waiting already`) : error;
        }
        finally {
            // While it is on, every promise of the process costs more.
            if (this.#bulkhead.executionSlots === this.settings.concurrency)
                this.#inBulkhead.disable();
        }
    }
    async #run(key, loader) {
        const start = performance.now();
        try {
            const value = await this.#nesting.run(key, loader);
            this.monitor.count("loads", "load", key, performance.now() - start);
            return value;
        }
        catch (error) {
            this.monitor.count("loadErrors", "loadError", key, error);
            throw error;
        }
    }
}
