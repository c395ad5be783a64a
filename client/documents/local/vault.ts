// This is a storage with its keys. Every operation starts by reading the root and its collection's head, so a wrong key fails
// there, and every write expects both to be unchanged, so none misses an index or lands in a dropped collection.

import { setImmediate, setTimeout } from "node:timers/promises";
import { ConflictError, DecryptionError, ValidationError } from "../../core/errors.js";
import type { Place } from "../../secrets/envelope.js";
import { type CheckedStorage, PAGE, same } from "./checked-storage.js";
import { FORMAT, headKey, newSpace, ROOT_KEY, wholeSpace } from "./layout.js";
import { PLAINTEXT, type Sealing } from "./sealing.js";
import type { Change } from "./storage.js";

/** Describes one index of a collection. */
export interface Index {
  path: string;
  space: string;
  /** This is the key of its hashes, in base64. */
  secret: string;
  /** This is the id of the key that first sealed the secret. */
  keyId: string;
  automatic: boolean;
  ready: boolean;
}

/** This is the record that says where a collection's documents and indexes are. */
export interface Head {
  space: string;
  indexes: Index[];
  /** These are spaces that are no longer in use, and may not be empty yet. */
  trash: string[];
}

/** This is a collection's head, as one operation read it. */
export interface View {
  /** A collection that was never written to has an empty head. */
  head: Head;
  /** This is what a write must expect. */
  expected: Change[];
  /** Returns the records that do not exist yet, which a write must make. */
  missing(): Change[];
}

const ROOT_PLACE: Place = { key: "weir:documents" };
const CONFLICT_TIMEOUT = 30_000;
const LONGEST_PAUSE = 20;
const KEPT_HEADS = 256;
const OTHER_FORMAT: Record<number, string> = {
  [FORMAT.sealed]: "the documents are sealed, so they need their keys, and cannot be opened as plaintext",
  [FORMAT.plaintext]: "the documents are stored as plaintext, so they cannot be opened with keys",
};

/** With no key, nothing has vouched for the text. */
function headOf(collection: string, text: Buffer): Head {
  try {
    const { space, indexes, trash }: Head = JSON.parse(text.toString());
    if (typeof space === "string" && Array.isArray(indexes) && Array.isArray(trash)) return { space, indexes, trash };
  } catch {}
  throw new ValidationError(`the record of the collection ${JSON.stringify(collection)} is damaged`);
}

/** Seals and opens what a storage holds. */
export class Vault {
  readonly #pending = new Set<Promise<unknown>>();
  readonly #heads = new Map<string, { stored: Buffer; head: Head }>();
  #goodRoot: Buffer | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    readonly storage: CheckedStorage,
    readonly keyring: Sealing,
  ) {}

  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  checkOpen(): void {
    if (this.isClosed) throw new ValidationError("the database is closed");
  }

  /** Runs work that `close` waits for. */
  async use<T>(work: () => Promise<T>): Promise<T> {
    this.checkOpen();
    const result = work();
    this.#pending.add(result);
    return result.finally(() => this.#pending.delete(result));
  }

  /** Yields the event loop between the pages of long work, as a storage may never wait for anything. */
  async pause(): Promise<void> {
    await setImmediate();
    this.checkOpen();
  }

  close(): Promise<void> {
    this.#closing ??= Promise.allSettled(this.#pending).then(() => this.storage.close());
    return this.#closing;
  }

  /** Tries until it gives something other than undefined, which means that another writer came first. */
  async retry<T>(attempt: () => Promise<T | undefined>): Promise<T> {
    const ends = performance.now() + CONFLICT_TIMEOUT;
    for (let tries = 0; performance.now() < ends; tries++) {
      const result = await attempt();
      if (result !== undefined) return result;
      if (tries > 1) await setTimeout(Math.random() * Math.min(tries, LONGEST_PAUSE));
    }
    throw new ConflictError("for 30 s, the storage had changed before each attempt to write");
  }

  open(envelope: Buffer, place: Place, what: () => string): Buffer {
    try {
      return this.keyring.open(envelope, place);
    } catch (error) {
      throw error instanceof DecryptionError
        ? new DecryptionError(`cannot decrypt ${what()}: ${error.message}`)
        : error;
    }
  }

  get #format(): number {
    return this.keyring === PLAINTEXT ? FORMAT.plaintext : FORMAT.sealed;
  }

  #sealRoot(): Change {
    return [ROOT_KEY, Buffer.concat([Buffer.of(this.#format), this.keyring.seal("", ROOT_PLACE)])];
  }

  #checkRoot(root: Buffer | undefined): void {
    if (!root || same(root, this.#goodRoot)) return;
    const format = root[0] as number;
    if (format !== this.#format)
      throw new ValidationError(
        OTHER_FORMAT[format] ?? `the documents are stored in format ${format}, which needs a newer Weir`,
      );
    this.open(root.subarray(1), ROOT_PLACE, () => "the database");
    this.#goodRoot = root;
  }

  #sealHead(collection: string, head: Head): Change {
    return [headKey(collection), this.keyring.seal(JSON.stringify(head), { key: `weir:head:${collection}` })];
  }

  #openHead(collection: string, stored: Buffer): Head {
    const known = this.#heads.get(collection);
    if (known?.stored.equals(stored)) return known.head;
    const text = this.open(stored, { key: `weir:head:${collection}` }, () => JSON.stringify(collection));
    const head = headOf(collection, text);
    if (this.#heads.size >= KEPT_HEADS) this.#heads.clear();
    this.#heads.set(collection, { stored, head });
    return head;
  }

  async view(collection: string): Promise<View> {
    const key = headKey(collection);
    const [root, stored] = await this.storage.get([ROOT_KEY, key]);
    this.#checkRoot(root);
    const head = stored ? this.#openHead(collection, stored) : { space: newSpace(), indexes: [], trash: [] };
    return {
      head,
      expected: [
        [ROOT_KEY, root],
        [key, stored],
      ],
      missing: () => [...(root ? [] : [this.#sealRoot()]), ...(stored ? [] : [this.#sealHead(collection, head)])],
    };
  }

  /** `edit` gives a new head, or null to leave it. Resolves to whether it changed. */
  editHead(collection: string, edit: (head: Head) => Head | null): Promise<boolean> {
    return this.retry(async () => {
      const { head, expected, missing } = await this.view(collection);
      const edited = edit(head);
      if (!edited) return false;
      const root = missing().filter(([key]) => key === ROOT_KEY);
      return (await this.storage.write(expected, [...root, this.#sealHead(collection, edited)])) || undefined;
    });
  }

  /** Reads the root, and throws unless these are its keys. */
  async root(): Promise<Buffer | undefined> {
    const [root] = await this.storage.get([ROOT_KEY]);
    this.#checkRoot(root);
    return root;
  }

  async resealRoot(): Promise<void> {
    await this.retry(async () => {
      const root = await this.root();
      if (!root || this.keyring.isCurrent(root.subarray(1))) return true;
      return (await this.storage.write([[ROOT_KEY, root]], [this.#sealRoot()])) || undefined;
    });
  }

  /** Empties the spaces in a collection's trash, with any that a killed process left there. */
  async sweep(collection: string): Promise<void> {
    const { trash } = (await this.view(collection)).head;
    if (!trash.length) return;
    for (const space of trash)
      for await (const page of this.storage.pages(wholeSpace(space), 16 * PAGE)) {
        const changes = page.map(([key]): Change => [key, undefined]);
        await this.storage.write([], changes);
      }
    await this.editHead(collection, (head) => ({ ...head, trash: head.trash.filter((one) => !trash.includes(one)) }));
  }
}
