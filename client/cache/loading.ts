// Running a loader once: callers in a process share one flight, and processes take turns on a lease.

import { AsyncLocalStorage } from "node:async_hooks";
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type BulkheadPolicy, bulkhead, isBulkheadRejectedError } from "cockatiel";
import { UnavailableError } from "../core/errors.js";
import type { Entry, Stamp } from "./codec.js";
import type { Monitor } from "./monitor.js";
import type { Lifetime, Settings } from "./options.js";
import { isFresh, newEntry, type Storage } from "./storage.js";

const FIRST_POLL = 5;
const LONGEST_POLL = 100;
/** After a refresh has failed, or another process has it in hand. */
const REFRESH_PAUSE = 500;
const MAX_WAITING = 10_000;

export type Loader<T> = () => T | Promise<T>;

interface Outcome {
  value: unknown;
  /** The key or a tag changed during the load, so the value may be older than a call that joined it. */
  overtaken?: boolean;
}

interface Turn {
  token: string;
  /** What the backend held once the lease was ours. */
  entry: Entry | undefined;
  stamps: Stamp[];
}

const ignore = (): void => {};

export class Loading {
  readonly #flights = new Map<string, Promise<Outcome>>();
  readonly #refreshing = new Set<string>();
  readonly #bulkhead: BulkheadPolicy;
  readonly #inBulkhead = new AsyncLocalStorage<true>();

  constructor(
    private readonly storage: Storage,
    private readonly monitor: Monitor,
    private readonly settings: Pick<Settings, "lease" | "concurrency">,
  ) {
    this.#bulkhead = bulkhead(settings.concurrency, MAX_WAITING);
  }

  /** Later calls will not join the load that is under way. */
  forget(key: string): void {
    this.#flights.delete(key);
  }

  /** `unaided` is for a call that the backend has just failed. */
  async load(key: string, loader: Loader<unknown>, lifetime: Lifetime, unaided: boolean): Promise<unknown> {
    const joined = this.#flights.get(key);
    if (joined) {
      const { value, overtaken } = await joined;
      return overtaken ? this.load(key, loader, lifetime, false) : value;
    }
    const flight = (unaided ? this.#alone(key, loader) : this.#shared(key, loader, lifetime)).finally(() => {
      if (this.#flights.get(key) === flight) this.#flights.delete(key);
    });
    this.#flights.set(key, flight);
    return (await flight).value;
  }

  /** Loads a stale entry again in the background or, with no loader, starts a fresh one's TTL again. */
  refresh(key: string, loader: Loader<unknown> | undefined, lifetime: Lifetime): void {
    if (this.#refreshing.has(key)) return;
    this.#refreshing.add(key);
    const finish = (): boolean => this.#refreshing.delete(key);
    const pause = (): unknown => setTimeout(finish, REFRESH_PAUSE).unref();
    // Every failure has been counted and announced already.
    this.#refresh(key, loader, lifetime).then((done) => (done ? finish() : pause()), pause);
  }

  async #refresh(key: string, loader: Loader<unknown> | undefined, lifetime: Lifetime): Promise<boolean> {
    const turn = await this.#takeTurn(key, lifetime);
    if (!turn) return false;
    const { entry, token } = turn;
    if (loader && !isFresh(entry)) await this.#fill(key, turn, loader, lifetime);
    else if (!loader && isFresh(entry)) {
      await this.storage.stamp(
        entry.stamps.map(([tag]) => tag),
        entry.ttl + entry.stale,
      );
      const renewed = newEntry(entry.value, entry.stamps, { ...entry, jitter: 0 });
      await this.storage.commit(key, token, this.storage.encode(key, renewed), []);
    } else await this.#release(key, token);
    return true;
  }

  async #shared(key: string, loader: Loader<unknown>, lifetime: Lifetime): Promise<Outcome> {
    for (let wait = FIRST_POLL; ; wait = Math.min(2 * wait, LONGEST_POLL)) {
      let turn: Turn | undefined;
      let entry: Entry | undefined;
      try {
        turn = await this.#takeTurn(key, lifetime);
        entry = turn ? turn.entry : await sleep(wait).then(() => this.storage.read(key));
      } catch {
        return this.#alone(key, loader);
      }
      if (entry) {
        if (turn) void this.#release(key, turn.token);
        return { value: entry.value };
      }
      if (turn) return this.#fill(key, turn, loader, lifetime);
    }
  }

  /** Undefined if someone else has the lease. */
  async #takeTurn(key: string, { tags, ttl, stale }: Lifetime): Promise<Turn | undefined> {
    const token = randomUUID();
    try {
      if (!(await this.storage.guarded(({ leases }) => leases.acquire(key, token, this.settings.lease))))
        return undefined;
      const [entry, stamps] = await Promise.all([this.storage.read(key), this.storage.stamp(tags, ttl + stale)]);
      return { token, entry, stamps };
    } catch (error) {
      // A frozen server may yet grant it.
      void this.#release(key, token);
      throw error;
    }
  }

  #release(key: string, token: string): Promise<unknown> {
    return this.storage.guarded(({ leases }) => leases.release(key, token)).catch(ignore);
  }

  async #fill(key: string, { token, stamps }: Turn, loader: Loader<unknown>, lifetime: Lifetime): Promise<Outcome> {
    const { lease } = this.settings;
    const extend = (): unknown => this.storage.guarded(({ leases }) => leases.extend(key, token, lease)).catch(ignore);
    const extending = setInterval(extend, lease / 3).unref();
    try {
      const value = await this.#run(key, loader);
      const encoded = this.storage.encode(key, newEntry(value, stamps, lifetime));
      return { value, overtaken: !(await this.storage.commit(key, token, encoded, stamps).catch(() => true)) };
    } catch (error) {
      void this.#release(key, token);
      throw error;
    } finally {
      clearInterval(extending);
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
      const value = await loader();
      this.monitor.count("loads", "load", key, performance.now() - start);
      return value;
    } catch (error) {
      this.monitor.count("loadErrors", "loadError", key, error);
      throw error;
    }
  }
}
