// Running a loader once: callers in a process share one flight, and processes take turns on a lease.
import { AsyncLocalStorage } from "node:async_hooks";
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import { UnavailableError } from "../core/errors.js";
import { isFresh, newEntry } from "./storage.js";
const FIRST_POLL = 5;
const LONGEST_POLL = 100;
/** After a refresh has failed, or another process has it in hand. */
const REFRESH_PAUSE = 500;
const MAX_WAITING = 10_000;
const ignore = () => { };
export class Loading {
    storage;
    monitor;
    settings;
    #flights = new Map();
    #refreshing = new Set();
    #bulkhead;
    #inBulkhead = new AsyncLocalStorage();
    constructor(storage, monitor, settings) {
        this.storage = storage;
        this.monitor = monitor;
        this.settings = settings;
        this.#bulkhead = bulkhead(settings.concurrency, MAX_WAITING);
    }
    /** Later calls will not join the load that is under way. */
    forget(key) {
        this.#flights.delete(key);
    }
    /** `unaided` is for a call that the backend has just failed. */
    async load(key, loader, lifetime, unaided) {
        const joined = this.#flights.get(key);
        if (joined) {
            const { value, overtaken } = await joined;
            return overtaken ? this.load(key, loader, lifetime, false) : value;
        }
        const flight = (unaided ? this.#alone(key, loader) : this.#shared(key, loader, lifetime)).finally(() => {
            if (this.#flights.get(key) === flight)
                this.#flights.delete(key);
        });
        this.#flights.set(key, flight);
        return (await flight).value;
    }
    /** Loads a stale entry again in the background or, with no loader, starts a fresh one's TTL again. */
    refresh(key, loader, lifetime) {
        if (this.#refreshing.has(key))
            return;
        this.#refreshing.add(key);
        const finish = () => this.#refreshing.delete(key);
        const pause = () => setTimeout(finish, REFRESH_PAUSE).unref();
        // Every failure has been counted and announced already.
        this.#refresh(key, loader, lifetime).then((done) => (done ? finish() : pause()), pause);
    }
    async #refresh(key, loader, lifetime) {
        const turn = await this.#takeTurn(key, lifetime);
        if (!turn)
            return false;
        const { entry, token } = turn;
        if (loader && !isFresh(entry))
            await this.#fill(key, turn, loader, lifetime);
        else if (!loader && isFresh(entry)) {
            await this.storage.stamp(entry.stamps.map(([tag]) => tag), entry.ttl + entry.stale);
            const renewed = newEntry(entry.value, entry.stamps, { ...entry, jitter: 0 });
            await this.storage.commit(key, token, this.storage.encode(key, renewed), []);
        }
        else
            await this.#release(key, token);
        return true;
    }
    async #shared(key, loader, lifetime) {
        for (let wait = FIRST_POLL;; wait = Math.min(2 * wait, LONGEST_POLL)) {
            let turn;
            let entry;
            try {
                turn = await this.#takeTurn(key, lifetime);
                entry = turn ? turn.entry : await sleep(wait).then(() => this.storage.read(key));
            }
            catch {
                return this.#alone(key, loader);
            }
            if (entry) {
                if (turn)
                    void this.#release(key, turn.token);
                return { value: entry.value };
            }
            if (turn)
                return this.#fill(key, turn, loader, lifetime);
        }
    }
    /** Undefined if someone else has the lease. */
    async #takeTurn(key, { tags, ttl, stale }) {
        const token = randomUUID();
        try {
            if (!(await this.storage.guarded(({ leases }) => leases.acquire(key, token, this.settings.lease))))
                return undefined;
            const [entry, stamps] = await Promise.all([this.storage.read(key), this.storage.stamp(tags, ttl + stale)]);
            return { token, entry, stamps };
        }
        catch (error) {
            // A frozen server may yet grant it.
            void this.#release(key, token);
            throw error;
        }
    }
    #release(key, token) {
        return this.storage.guarded(({ leases }) => leases.release(key, token)).catch(ignore);
    }
    async #fill(key, { token, stamps }, loader, lifetime) {
        const { lease } = this.settings;
        const extend = () => this.storage.guarded(({ leases }) => leases.extend(key, token, lease)).catch(ignore);
        const extending = setInterval(extend, lease / 3).unref();
        try {
            const value = await this.#run(key, loader);
            const encoded = this.storage.encode(key, newEntry(value, stamps, lifetime));
            return { value, overtaken: !(await this.storage.commit(key, token, encoded, stamps).catch(() => true)) };
        }
        catch (error) {
            void this.#release(key, token);
            throw error;
        }
        finally {
            clearInterval(extending);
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
            const value = await loader();
            this.monitor.count("loads", "load", key, performance.now() - start);
            return value;
        }
        catch (error) {
            this.monitor.count("loadErrors", "loadError", key, error);
            throw error;
        }
    }
}
