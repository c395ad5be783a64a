// This is a collection in a storage, sealed and searched in this process.

import type { Definition } from "../../commands/define.js";
import { documents, type FindOptions, parseDocument, type Totals } from "../../commands/documents.js";
import type { Bytes } from "../../engine/host.js";
import type { Found } from "../order.js";
import type { HotReads, IndexInfo, Plan, Store } from "../store.js";
import { add, NO_TOTALS } from "../totals.js";
import { same } from "./checked-storage.js";
import { Contents, type Sealed } from "./contents.js";
import { change, type Plain, search, termsOf, total } from "./engine.js";
import { copyOf, type HotTier } from "./hot-tier.js";
import { entriesOf } from "./index-entries.js";
import { Indexes } from "./indexes.js";
import { KeySpan, NOTHING, newSpace } from "./layout.js";
import type { Change } from "./storage.js";
import { Turns } from "./turns.js";
import type { Vault, View } from "./vault.js";

/** Holds what a document was, and its new text. */
interface Edit {
  id: Buffer;
  old: Buffer | undefined;
  text: Buffer | undefined;
}

/** Gives what the engine made of some documents, and how many of them matched. */
type Work<T> = (plains: Plain[]) => [result: T, matches: number];

/** The engine reads a command's own arguments. */
function argumentsOf<Args extends unknown[]>(definition: Definition<Args, unknown>, ...args: Args): Bytes[] {
  const words: Bytes[] = [];
  definition.parseCommand({ push: (...more) => words.push(...more), pushKey: (key) => words.push(key) }, ...args);
  return words.slice(1);
}

/** Runs one collection's operations with the engine. */
export class LocalStore implements Store {
  readonly key: string;
  readonly repeats: boolean = false;
  readonly hot: HotReads | undefined;
  readonly #vault: Vault;
  readonly #contents: Contents;
  readonly #indexes: Indexes;
  readonly #turns = new Turns();
  readonly #autoIndex: boolean;

  constructor(vault: Vault, key: string, autoIndex: boolean, tier?: HotTier) {
    this.key = key;
    this.hot = tier && { peek: (id) => this.#peek(tier, id), get: (ids) => this.#getThrough(tier, ids) };
    this.#vault = vault;
    this.#contents = new Contents(vault, key);
    this.#indexes = new Indexes(this.#contents);
    this.#autoIndex = autoIndex;
  }

  /** Resolves when the writes that have been asked for are over. */
  settled(): Promise<unknown> {
    return this.#turns.settled();
  }

  /** It sees the writes that were asked for before it, as on one connection to Redis. */
  #read<T>(ids: readonly string[] | undefined, work: (view: View) => Promise<T>): Promise<T> {
    return this.#vault.use(async () => {
      await this.#turns.settled(ids);
      return work(await this.#contents.view());
    });
  }

  #write<T>(ids: readonly string[], attempt: (view: View) => Promise<T | undefined>): Promise<T> {
    const vault = this.#vault;
    return vault.use(() => this.#turns.take(ids, () => vault.retry(async () => attempt(await this.#contents.view()))));
  }

  /** Writes the documents and their index entries, in one transaction. It gives undefined if another writer came first. */
  async #commit({ head, expected, missing }: View, edits: Edit[], expectsOld: boolean): Promise<true | undefined> {
    const contents = this.#contents;
    const span = KeySpan.of(head.space);
    const olds = head.indexes.length
      ? edits.flatMap(({ id, old }) => (old ? [contents.openOrBlank([id, old])] : []))
      : [];
    const news = edits.flatMap(({ id, text }): Plain[] => (text ? [[id, text]] : []));
    const [before, now] = [entriesOf(this.key, head.indexes, olds), entriesOf(this.key, head.indexes, news)];
    const isDone = await this.#vault.storage.write(
      [...expected, ...(expectsOld ? edits : []).map(({ id, old }): Change => [span.keyOf(id), old])],
      [
        ...missing(),
        ...edits.map(({ id, text }): Change => [span.keyOf(id), text && contents.seal([id, text])]),
        ...[...before].flatMap(([name, key]): Change[] => (now.has(name) ? [] : [[key, undefined]])),
        ...Array.from(now.values(), (key): Change => [key, NOTHING]),
      ],
    );
    return isDone || undefined;
  }

  async set(entries: readonly (readonly [id: string, text: string])[]): Promise<void> {
    const texts = new Map(entries);
    const ids = [...texts.keys()];
    await this.#write(ids, async (view) => {
      const isIndexed = view.head.indexes.length > 0;
      const olds = isIndexed ? await this.#contents.get(view.head, ids) : [];
      const edits = [...texts].map(([id, text], i) => ({ id: Buffer.from(id), old: olds[i], text: Buffer.from(text) }));
      return this.#commit(view, edits, isIndexed);
    });
  }

  get(ids: readonly string[]): Promise<(Buffer | null)[]> {
    return this.#read(ids, async ({ head }) =>
      (await this.#contents.get(head, ids)).map((envelope, i) =>
        envelope ? this.#contents.open([Buffer.from(ids[i] as string), envelope])[1] : null,
      ),
    );
  }

  /** If the storage has not changed at all, neither have its keys, the collection's head or the document. */
  #peek(tier: HotTier, id: string): unknown {
    const hot = tier.get(this.key, id);
    if (hot?.changeCount === undefined || this.#vault.isClosed || !this.#turns.isSettled(id)) return undefined;
    return hot.changeCount === this.#vault.storage.changeCount() ? copyOf(hot.document) : undefined;
  }

  /** Reads the storage as `get` does, and opens only the documents that are not as the tier has them. */
  #getThrough(tier: HotTier, ids: readonly string[]): Promise<unknown[]> {
    const { key } = this;
    this.#vault.checkOpen();
    const changeCount = this.#vault.storage.changeCount();
    return this.#read(ids, async ({ head }) =>
      (await this.#contents.get(head, ids)).map((stored, i) => {
        const id = ids[i] as string;
        const hot = tier.get(key, id);
        if (hot && same(hot.stored, stored)) {
          hot.changeCount = changeCount;
          return copyOf(hot.document);
        }
        tier.delete(key, id);
        if (!stored) return null;
        const document = parseDocument(id, this.#contents.open([Buffer.from(id), stored])[1]);
        tier.set({ key, id, stored, document, changeCount });
        return copyOf(document);
      }),
    );
  }

  #change(action: string, id: string, source: string): Promise<boolean> {
    return this.#write([id], async (view) => {
      const [old] = await this.#contents.get(view.head, [id]);
      const text = change(action, this.key, id, source, old && this.#contents.open([Buffer.from(id), old])[1]);
      return text ? this.#commit(view, [{ id: Buffer.from(id), old, text }], true) : false;
    });
  }

  patch(id: string, patch: string): Promise<boolean> {
    return this.#change("PATCH", id, patch);
  }

  update(id: string, update: string): Promise<boolean> {
    return this.#change("UPDATE", id, update);
  }

  delete(id: string): Promise<boolean> {
    return this.#write([id], async (view) => {
      const [old] = await this.#contents.get(view.head, [id]);
      return old ? this.#commit(view, [{ id: Buffer.from(id), old, text: undefined }], true) : false;
    });
  }

  /** One write empties the collection. Its room is then freed a page at a time. */
  drop(): Promise<void> {
    return this.#vault.use(async () => {
      await this.#turns.takeAll(() =>
        this.#vault.editHead(this.key, ({ space, indexes, trash }) => ({
          space: newSpace(),
          indexes: [],
          trash: [...trash, space, ...indexes.map((index) => index.space)],
        })),
      );
      await this.#vault.sweep(this.key);
    });
  }

  size(): Promise<number> {
    return this.#read(undefined, ({ head }) => this.#vault.storage.count(KeySpan.of(head.space).range()));
  }

  /** Does the work on every document that could match, a page at a time. */
  async *#scan<T>(query: string, work: Work<T>): AsyncGenerator<T> {
    // With no documents, it checks the query.
    work([]);
    const terms = termsOf(query);
    const [head, pages] = await this.#read(undefined, async ({ head }) => {
      const lookup = await this.#indexes.plan(head, terms);
      return [head, lookup ? this.#indexes.read(head, lookup) : this.#contents.walk(head)] as const;
    });
    let [read, matched] = [0, 0];
    try {
      for (;;) {
        const page = await this.#vault.use(() => pages.next());
        if (page.done) return;
        const [result, matches] = work(page.value.map((sealed) => this.#contents.open(sealed)));
        read += page.value.length;
        matched += matches;
        if (matches) yield result;
      }
    } finally {
      if (this.#autoIndex) this.#indexes.notice(head, terms, read, matched);
    }
  }

  /** Yields documents as they are stored, so that numbers keep their spelling. */
  texts(query: string, options: FindOptions): AsyncGenerator<Plain[]> {
    const args = argumentsOf(documents.hFind, this.key, "0", query, options);
    return this.#scan(query, (plains) => {
      const found = search(plains, args);
      return [found, found.length];
    });
  }

  async *find(query: string, options: FindOptions): AsyncGenerator<Found[]> {
    for await (const page of this.texts(query, options))
      yield page.map(([id, text]) => ({ id: `${id}`, document: parseDocument(`${id}`, text) }));
  }

  async total(query: string, path: string): Promise<Totals> {
    const args = argumentsOf(documents.hAggregate, this.key, "0", query, path);
    const work: Work<Totals> = (plains) => {
      const some = total(plains, args).reduce(add);
      return [some, some.count];
    };
    let totals = NO_TOTALS;
    for await (const some of this.#scan(query, work)) totals = add(totals, some);
    return totals;
  }

  createIndex(path: string): Promise<void> {
    return this.#read(undefined, () => this.#indexes.create(path, false));
  }

  dropIndex(path: string): Promise<boolean> {
    return this.#read(undefined, () => this.#indexes.drop(path));
  }

  listIndexes(): Promise<IndexInfo[]> {
    return this.#read([], async ({ head }) =>
      head.indexes.map(({ path, automatic, ready }) => ({ path, automatic, ready })),
    );
  }

  explain(query: string): Promise<Plan> {
    return this.#read([], async ({ head }) => {
      search([], argumentsOf(documents.hFind, this.key, "0", query));
      return { index: (await this.#indexes.plan(head, termsOf(query)))?.index.path ?? null };
    });
  }

  /** Seals a page again, and returns how many it changed. A write that comes in between wins. */
  async #resealPage(page: Sealed[], failed: Set<string>): Promise<number> {
    const contents = this.#contents;
    const isOld = (envelope: Buffer): boolean => !this.#vault.keyring.isCurrent(envelope);
    const ids = page.flatMap(([id, envelope]) => (isOld(envelope) ? [id] : []));
    if (!ids.length) return 0;
    return this.#vault.retry(async () => {
      const { head, expected } = await contents.view();
      const span = KeySpan.of(head.space);
      const [olds, changes] = [[...expected], [] as Change[]];
      for (const [i, old] of (await contents.get(head, ids)).entries()) {
        if (!old || !isOld(old)) continue;
        const id = ids[i] as Buffer;
        const plain = contents.tryOpen([id, old]);
        if (!plain) failed.add(`${id}`);
        else {
          olds.push([span.keyOf(id), old]);
          changes.push([span.keyOf(id), contents.seal(plain)]);
        }
      }
      return !changes.length || (await this.#vault.storage.write(olds, changes)) ? changes.length : undefined;
    });
  }

  async reseal(): Promise<{ changed: number; failed: string[] }> {
    await this.#vault.editHead(this.key, (head) => head);
    await this.#indexes.renewSecrets();
    const failed = new Set<string>();
    let changed = 0;
    for await (const page of this.#contents.walk((await this.#contents.view()).head))
      changed += await this.#resealPage(page, failed);
    await this.#indexes.finishAll();
    return { changed, failed: [...failed] };
  }
}
