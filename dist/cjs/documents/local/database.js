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
  LocalDatabase: () => LocalDatabase
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../../core/errors.js");
var import_checked_storage = require("./checked-storage.js");
var import_folder = require("./folder.js");
var import_hot_tier = require("./hot-tier.js");
var import_layout = require("./layout.js");
var import_local_store = require("./local-store.js");
var import_sealing = require("./sealing.js");
var import_vault = require("./vault.js");
const FLUSHES = [void 0, "each-write", "background"];
class LocalDatabase {
  #vault;
  #autoIndex;
  #tier;
  #stores = /* @__PURE__ */ new Map();
  constructor(options) {
    const { folder, storage, autoIndex = true, checkPages, hotBytes = 0, flush } = options;
    if (storage === void 0 && (typeof folder !== "string" || !folder))
      throw new import_errors.ValidationError("folder must be a path");
    if (typeof autoIndex !== "boolean")
      throw new import_errors.ValidationError("autoIndex must be true or false");
    if (!Number.isSafeInteger(hotBytes) || hotBytes < 0)
      throw new import_errors.ValidationError("hotBytes must be a whole number, and not negative");
    if (!FLUSHES.includes(flush))
      throw new import_errors.ValidationError('flush must be "each-write" or "background"');
    if (flush && storage !== void 0)
      throw new import_errors.ValidationError("flush is for a folder; a storage flushes as it chooses");
    const keyring = (0, import_sealing.sealingOf)(options);
    const place = storage === void 0 ? new import_folder.FolderStorage(folder, checkPages, flush === "background") : storage;
    this.#vault = new import_vault.Vault(new import_checked_storage.CheckedStorage(place), keyring);
    this.#autoIndex = autoIndex;
    this.#tier = hotBytes ? new import_hot_tier.HotTier(hotBytes) : void 0;
  }
  store(key) {
    const store = this.#stores.get(key) ?? new import_local_store.LocalStore(this.#vault, key, this.#autoIndex, this.#tier);
    this.#stores.set(key, store);
    return store;
  }
  /** Yields the key of each collection. */
  async *#collections() {
    for await (const page of this.#vault.storage.pages(import_layout.HEADS, import_checked_storage.PAGE))
      yield* page.map(([name]) => (0, import_layout.collectionOf)(name));
  }
  /** Runs work on the storage once the writes that were asked for before it are over, if the keys are right. */
  #afterWrites(work) {
    return this.#vault.use(async () => {
      await Promise.all(Array.from(this.#stores.values(), (store) => store.settled()));
      await this.#vault.root();
      return work(this.#vault.storage);
    });
  }
  flush() {
    return this.#afterWrites((storage) => storage.flush());
  }
  size() {
    return this.#afterWrites((storage) => storage.size());
  }
  compact() {
    return this.#afterWrites(async (storage) => {
      for await (const key of this.#collections())
        await this.#vault.sweep(key);
      await storage.compact();
    });
  }
  /** Seals everything again. The root goes first, which shuts out any writer that has only an old key. */
  reseal() {
    return this.#vault.use(async () => {
      if (this.#vault.keyring === import_sealing.PLAINTEXT)
        throw new import_errors.ValidationError("plaintext has no key to change; to seal it, export it into a database with keys");
      const all = { changed: 0, failed: [] };
      await this.#vault.resealRoot();
      for await (const key of this.#collections()) {
        const { changed, failed } = await this.store(key).reseal();
        all.changed += changed;
        for (const id of failed)
          all.failed.push({ key, id });
      }
      return all;
    });
  }
  close() {
    return this.#vault.close().finally(() => this.#tier?.clear());
  }
}
