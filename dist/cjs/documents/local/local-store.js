"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  LocalStore: () => LocalStore
});
module.exports = __toCommonJS(stdin_exports);
var import_documents = require("../../commands/documents.js");
var import_totals = require("../totals.js");
var import_checked_storage = require("./checked-storage.js");
var import_contents = require("./contents.js");
var import_engine = require("./engine.js");
var import_hot_tier = require("./hot-tier.js");
var import_index_entries = require("./index-entries.js");
var import_indexes = require("./indexes.js");
var import_layout = require("./layout.js");
var import_turns = require("./turns.js");
function argumentsOf(definition, ...args) {
  const words = [];
  definition.parseCommand({ push: (...more) => words.push(...more), pushKey: (key) => words.push(key) }, ...args);
  return words.slice(1);
}
class LocalStore {
  key;
  repeats = false;
  hot;
  #vault;
  #contents;
  #indexes;
  #turns = new import_turns.Turns();
  #autoIndex;
  constructor(vault, key, autoIndex, tier) {
    this.key = key;
    this.hot = tier && { peek: (id) => this.#peek(tier, id), get: (ids) => this.#getThrough(tier, ids) };
    this.#vault = vault;
    this.#contents = new import_contents.Contents(vault, key);
    this.#indexes = new import_indexes.Indexes(this.#contents);
    this.#autoIndex = autoIndex;
  }
  /** Resolves when the writes that have been asked for are over. */
  settled() {
    return this.#turns.settled();
  }
  /** It sees the writes that were asked for before it, as on one connection to Redis. */
  #read(ids, work) {
    return this.#vault.use(async () => {
      await this.#turns.settled(ids);
      return work(await this.#contents.view());
    });
  }
  #write(ids, attempt) {
    const vault = this.#vault;
    return vault.use(() => this.#turns.take(ids, () => vault.retry(async () => attempt(await this.#contents.view()))));
  }
  /** Writes the documents and their index entries, in one transaction. It gives undefined if another writer came first. */
  async #commit({ head, expected, missing }, edits, expectsOld) {
    const contents = this.#contents;
    const span = import_layout.KeySpan.of(head.space);
    const olds = head.indexes.length ? edits.flatMap(({ id, old }) => old ? [contents.openOrBlank([id, old])] : []) : [];
    const news = edits.flatMap(({ id, text }) => text ? [[id, text]] : []);
    const [before, now] = [(0, import_index_entries.entriesOf)(this.key, head.indexes, olds), (0, import_index_entries.entriesOf)(this.key, head.indexes, news)];
    const isDone = await this.#vault.storage.write([...expected, ...(expectsOld ? edits : []).map(({ id, old }) => [span.keyOf(id), old])], [
      ...missing(),
      ...edits.map(({ id, text }) => [span.keyOf(id), text && contents.seal([id, text])]),
      ...[...before].flatMap(([name, key]) => now.has(name) ? [] : [[key, void 0]]),
      ...Array.from(now.values(), (key) => [key, import_layout.NOTHING])
    ]);
    return isDone || void 0;
  }
  async set(entries) {
    const texts = new Map(entries);
    const ids = [...texts.keys()];
    await this.#write(ids, async (view) => {
      const isIndexed = view.head.indexes.length > 0;
      const olds = isIndexed ? await this.#contents.get(view.head, ids) : [];
      const edits = [...texts].map(([id, text], i) => ({ id: Buffer.from(id), old: olds[i], text: Buffer.from(text) }));
      return this.#commit(view, edits, isIndexed);
    });
  }
  get(ids) {
    return this.#read(ids, async ({ head }) => (await this.#contents.get(head, ids)).map((envelope, i) => envelope ? this.#contents.open([Buffer.from(ids[i]), envelope])[1] : null));
  }
  /** If the storage has not changed at all, neither have its keys, the collection's head or the document. */
  #peek(tier, id) {
    const hot = tier.get(this.key, id);
    if (hot?.changeCount === void 0 || this.#vault.isClosed || !this.#turns.isSettled(id))
      return void 0;
    return hot.changeCount === this.#vault.storage.changeCount() ? (0, import_hot_tier.copyOf)(hot.document) : void 0;
  }
  /** Reads the storage as `get` does, and opens only the documents that are not as the tier has them. */
  #getThrough(tier, ids) {
    const { key } = this;
    this.#vault.checkOpen();
    const changeCount = this.#vault.storage.changeCount();
    return this.#read(ids, async ({ head }) => (await this.#contents.get(head, ids)).map((stored, i) => {
      const id = ids[i];
      const hot = tier.get(key, id);
      if (hot && (0, import_checked_storage.same)(hot.stored, stored)) {
        hot.changeCount = changeCount;
        return (0, import_hot_tier.copyOf)(hot.document);
      }
      tier.delete(key, id);
      if (!stored)
        return null;
      const document = (0, import_documents.parseDocument)(id, this.#contents.open([Buffer.from(id), stored])[1]);
      tier.set({ key, id, stored, document, changeCount });
      return (0, import_hot_tier.copyOf)(document);
    }));
  }
  #change(action, id, source) {
    return this.#write([id], async (view) => {
      const [old] = await this.#contents.get(view.head, [id]);
      const text = (0, import_engine.change)(action, this.key, id, source, old && this.#contents.open([Buffer.from(id), old])[1]);
      return text ? this.#commit(view, [{ id: Buffer.from(id), old, text }], true) : false;
    });
  }
  patch(id, patch) {
    return this.#change("PATCH", id, patch);
  }
  update(id, update) {
    return this.#change("UPDATE", id, update);
  }
  delete(id) {
    return this.#write([id], async (view) => {
      const [old] = await this.#contents.get(view.head, [id]);
      return old ? this.#commit(view, [{ id: Buffer.from(id), old, text: void 0 }], true) : false;
    });
  }
  /** One write empties the collection. Its room is then freed a page at a time. */
  drop() {
    return this.#vault.use(async () => {
      await this.#turns.takeAll(() => this.#vault.editHead(this.key, ({ space, indexes, trash }) => ({
        space: (0, import_layout.newSpace)(),
        indexes: [],
        trash: [...trash, space, ...indexes.map((index) => index.space)]
      })));
      await this.#vault.sweep(this.key);
    });
  }
  size() {
    return this.#read(void 0, ({ head }) => this.#vault.storage.count(import_layout.KeySpan.of(head.space).range()));
  }
  /** Does the work on every document that could match, a page at a time. */
  async *#scan(query, work) {
    work([]);
    const terms = (0, import_engine.termsOf)(query);
    const [head, pages] = await this.#read(void 0, async ({ head: head2 }) => {
      const lookup = await this.#indexes.plan(head2, terms);
      return [head2, lookup ? this.#indexes.read(head2, lookup) : this.#contents.walk(head2)];
    });
    let [read, matched] = [0, 0];
    try {
      for (; ; ) {
        const page = await this.#vault.use(() => pages.next());
        if (page.done)
          return;
        const [result, matches] = work(page.value.map((sealed) => this.#contents.open(sealed)));
        read += page.value.length;
        matched += matches;
        if (matches)
          yield result;
      }
    } finally {
      if (this.#autoIndex)
        this.#indexes.notice(head, terms, read, matched);
    }
  }
  /** Yields documents as they are stored, so that numbers keep their spelling. */
  texts(query, options) {
    const args = argumentsOf(import_documents.documents.hFind, this.key, "0", query, options);
    return this.#scan(query, (plains) => {
      const found = (0, import_engine.search)(plains, args);
      return [found, found.length];
    });
  }
  async *find(query, options) {
    for await (const page of this.texts(query, options))
      yield page.map(([id, text]) => ({ id: `${id}`, document: (0, import_documents.parseDocument)(`${id}`, text) }));
  }
  async total(query, path) {
    const args = argumentsOf(import_documents.documents.hAggregate, this.key, "0", query, path);
    const work = (plains) => {
      const some = (0, import_engine.total)(plains, args).reduce(import_totals.add);
      return [some, some.count];
    };
    let totals = import_totals.NO_TOTALS;
    for await (const some of this.#scan(query, work))
      totals = (0, import_totals.add)(totals, some);
    return totals;
  }
  createIndex(path) {
    return this.#read(void 0, () => this.#indexes.create(path, false));
  }
  dropIndex(path) {
    return this.#read(void 0, () => this.#indexes.drop(path));
  }
  listIndexes() {
    return this.#read([], async ({ head }) => head.indexes.map(({ path, automatic, ready }) => ({ path, automatic, ready })));
  }
  explain(query) {
    return this.#read([], async ({ head }) => {
      (0, import_engine.search)([], argumentsOf(import_documents.documents.hFind, this.key, "0", query));
      return { index: (await this.#indexes.plan(head, (0, import_engine.termsOf)(query)))?.index.path ?? null };
    });
  }
  /** Seals a page again, and returns how many it changed. A write that comes in between wins. */
  async #resealPage(page, failed) {
    const contents = this.#contents;
    const isOld = (envelope) => !this.#vault.keyring.isCurrent(envelope);
    const ids = page.flatMap(([id, envelope]) => isOld(envelope) ? [id] : []);
    if (!ids.length)
      return 0;
    return this.#vault.retry(async () => {
      const { head, expected } = await contents.view();
      const span = import_layout.KeySpan.of(head.space);
      const [olds, changes] = [[...expected], []];
      for (const [i, old] of (await contents.get(head, ids)).entries()) {
        if (!old || !isOld(old))
          continue;
        const id = ids[i];
        const plain = contents.tryOpen([id, old]);
        if (!plain)
          failed.add(`${id}`);
        else {
          olds.push([span.keyOf(id), old]);
          changes.push([span.keyOf(id), contents.seal(plain)]);
        }
      }
      return !changes.length || await this.#vault.storage.write(olds, changes) ? changes.length : void 0;
    });
  }
  async reseal() {
    await this.#vault.editHead(this.key, (head) => head);
    await this.#indexes.renewSecrets();
    const failed = /* @__PURE__ */ new Set();
    let changed = 0;
    for await (const page of this.#contents.walk((await this.#contents.view()).head))
      changed += await this.#resealPage(page, failed);
    await this.#indexes.finishAll();
    return { changed, failed: [...failed] };
  }
}
