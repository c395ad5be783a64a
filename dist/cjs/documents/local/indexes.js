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
  Indexes: () => Indexes
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_errors = require("../../core/errors.js");
var import_checked_storage = require("./checked-storage.js");
var import_engine = require("./engine.js");
var import_index_entries = require("./index-entries.js");
var import_layout = require("./layout.js");
const MOST_INDEXES = 16;
const MOST_AUTOMATIC = 8;
const SCANS_BEFORE_INDEX = 5;
const LEAST_WASTED = 500;
const MOST_WATCHED = 256;
function has({ indexes }, { space }) {
  return indexes.some((index) => index.space === space);
}
class Indexes {
  #contents;
  #scans = /* @__PURE__ */ new Map();
  #building = /* @__PURE__ */ new Set();
  constructor(contents) {
    this.#contents = contents;
  }
  async create(path, automatic) {
    const { vault, key } = this.#contents;
    (0, import_engine.valuesOf)(key, [], [path]);
    let made;
    await vault.editHead(key, (head) => {
      const { indexes } = head;
      const old = indexes.find((index) => index.path === path);
      made = void 0;
      if (old && (automatic || !old.automatic))
        return null;
      if (old)
        return { ...head, indexes: indexes.map((index) => index === old ? { ...old, automatic } : index) };
      if (automatic && indexes.filter((index) => index.automatic).length >= MOST_AUTOMATIC)
        return null;
      if (indexes.length >= MOST_INDEXES)
        throw new import_errors.LimitError(`a collection has at most ${MOST_INDEXES} indexes`);
      made = this.#fresh(path, automatic);
      return { ...head, indexes: [...indexes, made] };
    });
    try {
      await this.#finish(path);
    } catch (error) {
      if (made && !vault.isClosed)
        await this.#remove(({ space }) => space === made?.space);
      throw error;
    }
  }
  #fresh(path, automatic) {
    const keyId = this.#contents.vault.keyring.ids[0];
    return { path, space: (0, import_layout.newSpace)(), secret: (0, import_node_crypto.randomBytes)(32).toString("base64"), keyId, automatic, ready: false };
  }
  /** Builds until the path's index is ready, or gone. */
  async #finish(path) {
    const { vault, key } = this.#contents;
    for (; ; ) {
      const { head } = await this.#contents.view();
      const index = head.indexes.find((each) => each.path === path);
      if (!index || index.ready)
        return;
      const [resume] = await vault.storage.get([import_layout.KeySpan.of(index.space).keyOf(import_layout.NOTHING)]);
      for await (const page of this.#contents.walk(head, resume))
        if (!await this.#add(index, page))
          break;
      const ready = (each) => each.space === index.space ? { ...each, ready: true } : each;
      await vault.editHead(key, (now) => has(now, index) ? { ...now, indexes: now.indexes.map(ready) } : null);
    }
  }
  /** Indexes a page, and gives false if the index is gone. A document that has changed meanwhile was indexed by its writer. */
  #add(index, page) {
    const contents = this.#contents;
    const progress = [import_layout.KeySpan.of(index.space).keyOf(import_layout.NOTHING), (0, import_checked_storage.after)(page.at(-1)[0])];
    return contents.vault.retry(async () => {
      const { head, expected } = await contents.view();
      if (!has(head, index))
        return false;
      const ids = page.map(([id]) => id);
      const now = await contents.get(head, ids);
      const kept = page.filter(([, envelope], i) => (0, import_checked_storage.same)(envelope, now[i]));
      const span = import_layout.KeySpan.of(head.space);
      const plains = kept.map((sealed) => contents.openOrBlank(sealed));
      const isDone = await contents.vault.storage.write([...expected, ...kept.map(([id, envelope]) => [span.keyOf(id), envelope])], [progress, ...Array.from((0, import_index_entries.entriesOf)(contents.key, [index], plains).values(), (key) => [key, import_layout.NOTHING])]);
      return isDone || void 0;
    });
  }
  /** Removes indexes. With `renews`, an empty index with a new secret takes the place of each. */
  async #remove(goes, renews = false) {
    const { vault, key } = this.#contents;
    const isChanged = await vault.editHead(key, (head) => {
      const gone = head.indexes.filter(goes);
      const indexes = head.indexes.flatMap((index) => !goes(index) ? [index] : renews ? [this.#fresh(index.path, index.automatic)] : []);
      return gone.length ? { ...head, indexes, trash: [...head.trash, ...gone.map(({ space }) => space)] } : null;
    });
    await vault.sweep(key);
    return isChanged;
  }
  drop(path) {
    this.#scans.delete(path);
    return this.#remove((index) => index.path === path);
  }
  /** Whoever has an old key may know the secrets that it sealed. */
  async renewSecrets() {
    await this.#remove(({ keyId }) => keyId !== this.#contents.vault.keyring.ids[0], true);
  }
  async finishAll() {
    for (const { path } of (await this.#contents.view()).head.indexes)
      await this.#finish(path);
  }
  /** Chooses the index whose first candidates are fewest. */
  async plan({ indexes }, terms) {
    const lookups = terms.flatMap(({ path, values }) => indexes.filter((index) => index.ready && index.path === path).map((index) => ({ index, values })));
    if (lookups.length < 2)
      return lookups[0];
    let [best, fewest] = [lookups[0], Number.POSITIVE_INFINITY];
    for (const lookup of lookups.slice(0, MOST_INDEXES)) {
      const { value: ids = [] } = await (0, import_index_entries.candidates)(this.#contents.vault.storage, lookup.index, lookup.values).next();
      if (ids.length < fewest)
        [best, fewest] = [lookup, ids.length];
    }
    return best;
  }
  /** Yields candidates in the order of their ids, as a scan would give them. If the index goes meanwhile, a scan takes over. */
  async *read(head, { index, values }) {
    const contents = this.#contents;
    let next = import_layout.NOTHING;
    for await (const ids of (0, import_index_entries.candidates)(contents.vault.storage, index, values)) {
      if (!has((await contents.view()).head, index))
        return yield* contents.walk(head, next);
      for await (const page of contents.fetch(head, ids)) {
        yield page;
        contents.vault.checkOpen();
      }
      if (ids.length)
        next = (0, import_checked_storage.after)(ids.at(-1));
      await contents.vault.pause();
    }
  }
  /** Takes note of a query, and may start an index in the background. */
  notice({ indexes }, terms, read, matched) {
    if (read - matched < LEAST_WASTED || 4 * matched > read)
      return;
    for (const path of new Set(terms.map((term) => term.path))) {
      if (this.#building.has(path) || indexes.some((index) => index.ready && index.path === path))
        continue;
      const scans = (this.#scans.get(path) ?? 0) + 1;
      if (this.#scans.size >= MOST_WATCHED)
        this.#scans.clear();
      this.#scans.set(path, scans % SCANS_BEFORE_INDEX);
      if (scans < SCANS_BEFORE_INDEX)
        continue;
      this.#building.add(path);
      const over = () => this.#building.delete(path);
      this.#contents.vault.use(() => this.create(path, true)).then(over, over);
    }
  }
}
