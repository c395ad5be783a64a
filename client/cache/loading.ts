// A loader runs once: callers in a process share one flight, and processes take turns on a lease.

import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { type BulkheadPolicy, bulkhead, isBulkheadRejectedError } from "cockatiel";
import { UnavailableError } from "../core/errors.js";
import type { Entry } from "./codec.js";
import type { Monitor } from "./monitor.js";
import { Nesting } from "./nesting.js";
import type { Lifetime, Settings } from "./options.js";
import { isFresh, newEntry, type Storage } from "./storage.js";
import { type Turn, Turns } from "./turns.js";

/** A key is left for this long after a refresh has failed, or another process has it in hand. */
const REFRESH_PAUSE = 500;
const MAX_WAITING = 10_000;

/** Makes a value that the cache lacks. */
export type Loader<T> = () => T | Promise<T>;

interface Outcome {
  value: unknown;
  /** Says that the key or a tag changed during the load, so the value may be older than a call that joined it. */
  overtaken?: boolean;
}

interface Flight {
  outcome: Promise<Outcome>;
  tags: string[];
}

/** Runs loaders, and stores what they give. */
export class Loading {
  readonly #flights = new Map<string, Flight>();
  readonly #refreshing = new Map<string, symbol>();
  readonly #nesting = new Nesting();
  readonly #turns: Turns;
  readonly #bulkhead: BulkheadPolicy;
  readonly #inBulkhead = new AsyncLocalStorage<true>();

  constructor(
    private readonly storage: Storage,
    private readonly monitor: Monitor,
    private readonly settings: Pick<Settings, "lease" | "concurrency">,
  ) {
    this.#bulkhead = bulkhead(settings.concurrency, MAX_WAITING);
    this.#turns = new Turns(storage, settings.lease);
  }

  /** Later calls will not join the load that is under way. */
  forget(key: string): void {
    this.#flights.delete(key);
    this.#refreshing.delete(key);
    this.#nesting.forget(key);
  }

  /** Loads a key. `unaided` is for a call that the backend has just failed. */
  load(key: string, loader: Loader<unknown>, lifetime: Lifetime, unaided: boolean): Promise<unknown> {
    return this.#nesting.waitFor(key, async () => {
      const earlier = this.#flights.get(key);
      if (earlier) {
        const { value, overtaken } = await earlier.outcome;
        if (!overtaken && lifetime.tags.every((tag) => earlier.tags.includes(tag))) return value;
      }
      // Any flight from here on began after this call, so its value is new enough, whatever is deleted meanwhile.
      const flight = this.#flights.get(key) ?? this.#start(key, loader, lifetime, unaided && !earlier);
      return (await flight.outcome).value;
    });
  }

  #start(key: string, loader: Loader<unknown>, lifetime: Lifetime, unaided: boolean): Flight {
    const outcome = (unaided ? this.#alone(key, loader) : this.#shared(key, loader, lifetime)).finally(() => {
      if (this.#flights.get(key) === flight) this.#flights.delete(key);
    });
    const flight: Flight = { outcome, tags: lifetime.tags };
    this.#flights.set(key, flight);
    return flight;
  }

  /** Loads a stale entry again in the background or, with no loader, starts a fresh one's TTL again. */
  refresh(key: string, seen: Entry, loader: Loader<unknown> | undefined, lifetime: Lifetime): void {
    if (this.#refreshing.has(key)) return;
    const place = Symbol();
    this.#refreshing.set(key, place);
    const finish = (): boolean => this.#refreshing.get(key) === place && this.#refreshing.delete(key);
    const ends = seen.freshUntil + seen.stale;
    const pause = (): unknown => setTimeout(finish, Math.max(0, Math.min(REFRESH_PAUSE, ends - Date.now()))).unref();
    // Every failure has been counted and announced already.
    this.#refresh(key, ends, loader, lifetime).then((done) => (done ? finish() : pause()), pause);
  }

  async #refresh(key: string, ends: number, loader: Loader<unknown> | undefined, lifetime: Lifetime): Promise<boolean> {
    const turn = await this.#turns.take(key, lifetime);
    if (!turn) return false;
    const { entry, token } = turn;
    if (loader && !isFresh(entry))
      await this.#fill(key, turn, () => this.#whileStale(key, entry, ends, loader), lifetime);
    else if (!loader && isFresh(entry)) await this.#renew(key, token, entry);
    else await this.#turns.release(key, token);
    return true;
  }

  /** Nobody would see a refresh hang, so it is given up when the stale value goes and callers need the lease. */
  async #whileStale(key: string, stale: Entry | undefined, ends: number, loader: Loader<unknown>): Promise<unknown> {
    const done = new AbortController();
    const watch = async (): Promise<never> => {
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

  async #renew(key: string, token: string, entry: Entry): Promise<void> {
    try {
      const tags = entry.stamps.map(([tag]) => tag);
      await this.storage.stamp(tags, entry.ttl + entry.stale);
      const renewed = newEntry(entry.value, entry.stamps, { ...entry, jitter: 0 });
      await this.storage.commit(key, token, this.storage.encode(key, renewed), []);
    } catch (error) {
      void this.#turns.release(key, token);
      throw error;
    }
  }

  async #shared(key: string, loader: Loader<unknown>, lifetime: Lifetime): Promise<Outcome> {
    const found = await this.#turns.wait(key, lifetime).catch(() => undefined);
    if (!found) return this.#alone(key, loader);
    if (!("token" in found)) return { value: found.value };
    if (!found.entry) return this.#fill(key, found, loader, lifetime);
    void this.#turns.release(key, found.token);
    return { value: found.entry.value };
  }

  async #fill(key: string, { token, stamps }: Turn, loader: Loader<unknown>, lifetime: Lifetime): Promise<Outcome> {
    const stopKeeping = this.#turns.keep(key, token);
    /** It is undefined unless the backend has answered the commit, which ends the lease. */
    let isStored: boolean | undefined;
    try {
      const value = await this.#run(key, loader);
      const encoded = this.storage.encode(key, newEntry(value, stamps, lifetime));
      isStored = await this.storage.commit(key, token, encoded, stamps).catch(() => undefined);
      return { value, overtaken: isStored === false };
    } finally {
      stopKeeping();
      if (!isStored) this.#turns.cameToNothing(key);
      if (isStored === undefined) void this.#turns.release(key, token);
    }
  }

  /** With no backend to share the work, only a few loaders run at once. Nothing is stored, as nothing could fence it. */
  async #alone(key: string, loader: Loader<unknown>): Promise<Outcome> {
    // A loader that uses the cache would otherwise wait for its own place.
    if (this.#inBulkhead.getStore()) return { value: await this.#run(key, loader) };
    try {
      return { value: await this.#bulkhead.execute(() => this.#inBulkhead.run(true, () => this.#run(key, loader))) };
    } catch (error) {
      throw isBulkheadRejectedError(error) ? new UnavailableError(`${MAX_WAITING} loads are waiting already`) : error;
    } finally {
      // While it is on, every promise of the process costs more.
      if (this.#bulkhead.executionSlots === this.settings.concurrency) this.#inBulkhead.disable();
    }
  }

  async #run(key: string, loader: Loader<unknown>): Promise<unknown> {
    const start = performance.now();
    try {
      const value = await this.#nesting.run(key, loader);
      this.monitor.count("loads", "load", key, performance.now() - start);
      return value;
    } catch (error) {
      this.monitor.count("loadErrors", "loadError", key, error);
      throw error;
    }
  }
}
