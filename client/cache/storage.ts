// This file keeps entries and tags in the backend, behind a deadline and a breaker, with the local tier in front.

import { randomBytes } from "node:crypto";
import {
  type CircuitBreakerPolicy,
  ConsecutiveBreaker,
  circuitBreaker,
  handleWhen,
  isBrokenCircuitError,
} from "cockatiel";
import { inBackground, within } from "../core/deadline.js";
import { messageOf, UnavailableError, WeirError } from "../core/errors.js";
import { TooLarge } from "./backends/backend.js";
import type { CompleteBackend } from "./backends/complete.js";
import type { Codec, Entry, Stamp } from "./codec.js";
import type { LocalTier } from "./local-tier.js";
import type { Monitor } from "./monitor.js";
import type { Lifetime, Settings } from "./options.js";

/** A tag outlasts its entries by this much, which is how long a load may take and lose nothing of its TTL. */
const TAG_MARGIN = 600_000;

const tokenOf = (bytes?: Uint8Array | null): string | undefined =>
  bytes ? Buffer.from(bytes).toString("base64url") : undefined;

export function newEntry(
  value: unknown,
  stamps: Stamp[],
  { ttl, stale, jitter }: Omit<Lifetime, "tags" | "renew">,
): Entry {
  return { value, stamps, ttl, stale, freshUntil: Date.now() + Math.ceil(ttl * (1 - jitter * Math.random())) };
}

export function isFresh(entry: Entry | undefined): entry is Entry {
  return entry !== undefined && Date.now() < entry.freshUntil;
}

/** Deleting a tag that the entry lacks would leave it standing, so it cannot answer a call that has that tag. */
export function hasTags({ stamps }: Entry, tags: string[]): boolean {
  if (tags.every((tag, index) => stamps[index]?.[0] === tag)) return true;
  const held = new Set(stamps.map(([tag]) => tag));
  return tags.every((tag) => held.has(tag));
}

export function isDenial(error: unknown): boolean {
  return error instanceof WeirError && error.code === "WEIR_DENIED";
}

/** A backend that denies a right, or refuses a large value, is answering, and an open breaker would hide its reason. */
const OUTAGES = handleWhen((error) => !isDenial(error) && !(error instanceof TooLarge));

/** Reads and writes entries, and checks their tags. */
export class Storage {
  /** Holds a promise for each key, which settles once its last write has gone to the backend. */
  readonly #unsent = new Map<string, Promise<unknown>>();
  readonly #breaker: CircuitBreakerPolicy;
  #troubled = false;

  constructor(
    private readonly backend: CompleteBackend,
    private readonly codec: Codec,
    private readonly local: LocalTier | undefined,
    private readonly monitor: Monitor,
    private readonly settings: Pick<Settings, "deadline" | "failures" | "pause">,
  ) {
    this.#breaker = circuitBreaker(OUTAGES, {
      halfOpenAfter: settings.pause,
      breaker: new ConsecutiveBreaker(settings.failures),
    });
    this.#breaker.onBreak(() => monitor.breaker("open"));
    this.#breaker.onHalfOpen(() => monitor.breaker("half-open"));
    this.#breaker.onReset(() => monitor.breaker("closed"));
  }

  /** Uses the backend, unless the breaker is open. */
  guarded<T>(work: (backend: CompleteBackend) => Promise<T>, onLate?: () => void): Promise<T> {
    const attempt = (): Promise<T> =>
      within(this.settings.deadline, work(this.backend), () => {
        onLate?.();
        this.backend.missedDeadline();
      });
    // The breaker costs as much as a read, and has nothing to learn from a success that follows another.
    if (!this.#troubled) return attempt().catch((error) => this.#throughBreaker(() => Promise.reject(error), error));
    return this.#throughBreaker(attempt);
  }

  /** Uses the backend to tidy up in the background, so the breaker neither stops it nor learns from it. */
  unguarded<T>(work: (backend: CompleteBackend) => Promise<T>): Promise<T> {
    return inBackground(this.settings.deadline, work(this.backend));
  }

  async #throughBreaker<T>(attempt: () => Promise<T>, failure?: unknown): Promise<T> {
    this.#troubled = true;
    const result = await this.#breaker.execute(attempt).catch((error) => this.#fail(failure ?? error));
    this.#troubled = this.monitor.stats.breaker !== "closed";
    return result;
  }

  #fail(error: unknown): never {
    if (isBrokenCircuitError(error))
      throw new UnavailableError("the cache's backend keeps failing, and is being left alone");
    this.monitor.count("backendErrors", "backendError", error);
    throw error instanceof WeirError ? error : new UnavailableError(messageOf(error), { cause: error });
  }

  recall(key: string, now: number): Entry | undefined {
    const held = this.local?.get(key, now);
    return ArrayBuffer.isView(held) ? this.codec.decode(key, held) : held;
  }

  async #stampsHold(backend: CompleteBackend, stamps: Stamp[]): Promise<boolean> {
    const tokens = await Promise.all(stamps.map(([tag]) => backend.get(tag)));
    return stamps.every(([, token], index) => token === tokenOf(tokens[index]));
  }

  /** Reads a fresh or stale entry whose tags stand. */
  read(key: string): Promise<Entry | undefined> {
    const since = this.local?.clock ?? 0;
    return this.guarded(async (backend) => {
      const bytes = await backend.get(key);
      if (!bytes) return undefined;
      const entry = this.codec.decode(key, bytes);
      if (!entry) this.monitor.count("damaged", "damaged", key);
      if (!entry || !(Date.now() < entry.freshUntil + entry.stale)) return undefined;
      if (entry.stamps.length && !(await this.#stampsHold(backend, entry.stamps))) return undefined;
      this.local?.put(key, entry, this.codec.seals ? bytes : undefined, since);
      return entry;
    });
  }

  /** Returns the tags' stamps. Call it before the value is made, so that a tag deleted meanwhile voids the entry. */
  async stamp(tags: string[], life: number): Promise<Stamp[]> {
    if (!tags.length) return [];
    const tokens = await this.guarded((backend) =>
      Promise.all(tags.map((tag) => backend.claim(tag, randomBytes(12), life + TAG_MARGIN))),
    );
    return tags.map((tag, index) => [tag, tokenOf(tokens[index]) as string]);
  }

  /** The local tier hears before, so that it stops answering, and after, for reads that came between. */
  async #change(key: string, work: (backend: CompleteBackend, signal: AbortSignal) => Promise<void>): Promise<void> {
    const late = new AbortController();
    this.local?.changed(key);
    return this.guarded(
      (backend) => work(backend, late.signal),
      () => late.abort(),
    ).finally(() => this.local?.changed(key));
  }

  /** A write that has to fetch its stamps is not passed by a later one of its key. */
  async #inOrder(
    key: string,
    stamps: Promise<Stamp[]> | undefined,
    send: (stamps: Stamp[]) => Promise<void>,
  ): Promise<void> {
    const earlier = this.#unsent.get(key);
    if (!earlier && !stamps) return send([]);
    const sent = Promise.allSettled([earlier, stamps]).then(async () => ({ done: send((await stamps) ?? []) }));
    this.#unsent.set(key, sent);
    const { done } = await sent.finally(() => this.#unsent.get(key) === sent && this.#unsent.delete(key));
    return done;
  }

  encode(key: string, entry: Entry): { value: Uint8Array; ttl: number } {
    return { value: this.codec.encode(key, entry), ttl: Math.max(1, entry.freshUntil + entry.stale - Date.now()) };
  }

  write(key: string, content: unknown, lifetime: Lifetime): Promise<void> {
    const stamping = lifetime.tags.length ? this.stamp(lifetime.tags, lifetime.ttl + lifetime.stale) : undefined;
    return this.#inOrder(key, stamping, (stamps) => {
      const { value, ttl } = this.encode(key, newEntry(content, stamps, lifetime));
      return this.#change(key, (backend, signal) => backend.set(key, value, ttl, signal));
    });
  }

  /** Deletes an entry or a tag. */
  delete(key: string): Promise<void> {
    return this.#inOrder(key, undefined, () => this.#change(key, (backend, signal) => backend.delete(key, signal)));
  }

  /** Stores an entry under a lease. False if its key or a tag was deleted, or set, since the lease began. */
  commit(key: string, token: string, encoded: { value: Uint8Array; ttl: number }, stamps: Stamp[]): Promise<boolean> {
    // Until it lands, a stale value is still served.
    return this.guarded(async (backend) => {
      const stored = await backend.leases.release(key, token, encoded);
      this.local?.changed(key);
      return stored && this.#stampsHold(backend, stamps);
    });
  }
}
