// The local tier keeps entries in this process. One is kept only if nothing that it depends on has changed since before it was read.

import type { Watcher } from "./backends/backend.js";
import type { Entry } from "./codec.js";
import { hashOf, type Policy } from "./policies/policy.js";

/** Keys share slots, so that memory is bounded. Sharing one only costs a miss. */
const SLOTS = 1 << 14;

/** This is one entry of the local tier. */
export interface LocalEntry {
  /** The content is sealed bytes where the cache seals. */
  readonly content: Entry | Uint8Array;
  readonly byteLength: number;
  readonly until: number;
  readonly since: number;
  readonly tagSlots: number[];
}

const slotOf = (key: string): number => hashOf(key) % SLOTS;

/** Keeps entries until the backend reports a change. */
export class LocalTier implements Watcher {
  /** Counts changes. Read it before asking the backend, and pass it to `put`. */
  clock = 0;
  #trustedSince = Number.POSITIVE_INFINITY;
  readonly #changedAt = new Float64Array(SLOTS);
  /** The tags' times are kept apart from the keys', or every write would spoil the entries of some tag. */
  readonly #tagChangedAt = new Float64Array(SLOTS);

  constructor(
    private readonly entries: Policy<string, LocalEntry>,
    private readonly longest: number,
    private readonly isTag: (key: string) => boolean,
  ) {}

  get active(): boolean {
    return this.#trustedSince <= this.clock;
  }

  connected(is: boolean): void {
    this.entries.clear();
    this.#trustedSince = is ? ++this.clock : Number.POSITIVE_INFINITY;
  }

  changed(key: string): void {
    (this.isTag(key) ? this.#tagChangedAt : this.#changedAt)[slotOf(key)] = ++this.clock;
    this.entries.delete(key);
  }

  get(key: string, now: number): Entry | Uint8Array | undefined {
    const held = this.entries.get(key);
    if (!held) return undefined;
    let sound = now < held.until;
    for (const slot of held.tagSlots) sound &&= (this.#tagChangedAt[slot] as number) <= held.since;
    if (!sound) this.entries.delete(key);
    return sound ? held.content : undefined;
  }

  put(key: string, entry: Entry & { size: number }, sealed: Uint8Array | undefined, since: number): void {
    if (since < this.#trustedSince || (this.#changedAt[slotOf(key)] as number) > since) return;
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
