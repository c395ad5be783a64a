// This file keeps documents in memory, parsed. A caller is only ever given a copy of one.

/** This is a document as it was last read. */
export interface Hot {
  readonly key: string;
  readonly id: string;
  /** This is what the storage held, by which a later read can tell that the document is the same. */
  readonly stored: Uint8Array;
  readonly document: unknown;
  readonly bytes: number;
  /** This is the storage's count of changes from before that read. */
  changeCount: number | undefined;
  /** Says that it was asked for since it came, or was last passed over. */
  isUsed: boolean;
}

/** These are generous guesses of the bytes that V8 takes, apart from characters. */
const COST = { entry: 512, container: 64, member: 64, value: 32 } as const;
/** This share of the bound is freed at once, as finding a set's first entry steps over all those that have gone. */
const SLACK = 1 / 32;

function weigh(value: unknown): number {
  if (typeof value === "string") return COST.value + 2 * value.length;
  if (typeof value !== "object" || !value) return COST.value;
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + weigh(item), COST.container);
  let sum: number = COST.container;
  for (const [name, member] of Object.entries(value)) sum += COST.member + weigh(name) + weigh(member);
  return sum;
}

/** Copies parsed JSON, several times faster than parsing it again or `structuredClone`. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  const copy: Record<string, unknown> = { ...value };
  for (const name in copy)
    if (typeof copy[name] === "object" && Object.hasOwn(copy, name)) copy[name] = copyOf(copy[name]);
  return copy;
}

/** Holds the documents of a database's collections, within one bound. The oldest goes first, unless it has been used. */
export class HotTier {
  readonly #maxBytes: number;
  readonly #collections = new Map<string, Map<string, Hot>>();
  readonly #queue = new Set<Hot>();
  #bytes = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  get(key: string, id: string): Hot | undefined {
    const hot = this.#collections.get(key)?.get(id);
    if (hot) hot.isUsed = true;
    return hot;
  }

  /** Keeps a document in place of any other with its id, unless it alone is over the bound. */
  set(entry: Omit<Hot, "bytes" | "isUsed">): void {
    const { key, id, stored, document, changeCount } = entry;
    const bytes = COST.entry + stored.length + weigh(id) + weigh(document);
    this.delete(key, id);
    if (bytes > this.#maxBytes) return;
    this.#makeRoom(bytes);
    // The storage's bytes may be part of a larger buffer, or be used again.
    const hot: Hot = { key, id, stored: new Uint8Array(stored), document, bytes, changeCount, isUsed: false };
    this.#collections.set(key, (this.#collections.get(key) ?? new Map<string, Hot>()).set(id, hot));
    this.#queue.add(hot);
    this.#bytes += bytes;
  }

  #makeRoom(bytes: number): void {
    if (this.#bytes + bytes <= this.#maxBytes) return;
    for (const hot of this.#queue) {
      if (this.#bytes + bytes <= this.#maxBytes * (1 - SLACK)) return;
      if (hot.isUsed) {
        hot.isUsed = false;
        this.#queue.delete(hot);
        this.#queue.add(hot);
      } else this.delete(hot.key, hot.id);
    }
  }

  delete(key: string, id: string): void {
    const documents = this.#collections.get(key);
    const hot = documents?.get(id);
    if (!documents || !hot) return;
    documents.delete(id);
    this.#queue.delete(hot);
    this.#bytes -= hot.bytes;
  }

  clear(): void {
    this.#collections.clear();
    this.#queue.clear();
    this.#bytes = 0;
  }
}
