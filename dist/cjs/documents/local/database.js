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
var import_envelope = require("../../secrets/envelope.js");
var import_strength = require("../../secrets/strength.js");
var import_checked_storage = require("./checked-storage.js");
var import_folder = require("./folder.js");
var import_layout = require("./layout.js");
var import_local_store = require("./local-store.js");
var import_vault = require("./vault.js");
const CIPHERS = [void 0, "aes-256-gcm", "chacha20-poly1305"];
class LocalDatabase {
  #vault;
  #autoIndex;
  #stores = /* @__PURE__ */ new Map();
  constructor({ folder, storage, keys, cipher, autoIndex = true, checkPages }) {
    if (storage === void 0 && (typeof folder !== "string" || !folder))
      throw new import_errors.ValidationError("folder must be a path");
    if (typeof autoIndex !== "boolean")
      throw new import_errors.ValidationError("autoIndex must be true or false");
    if (!CIPHERS.includes(cipher))
      throw new import_errors.ValidationError("cipher must be aes-256-gcm or chacha20-poly1305");
    const keyring = new import_envelope.Keyring((0, import_strength.readKeys)(keys), cipher);
    const place = storage === void 0 ? new import_folder.FolderStorage(folder, checkPages) : storage;
    this.#vault = new import_vault.Vault(new import_checked_storage.CheckedStorage(place), keyring);
    this.#autoIndex = autoIndex;
  }
  store(key) {
    const store = this.#stores.get(key) ?? new import_local_store.LocalStore(this.#vault, key, this.#autoIndex);
    this.#stores.set(key, store);
    return store;
  }
  /** Seals everything again. The root goes first, which shuts out any writer that has only an old key. */
  reseal() {
    return this.#vault.use(async () => {
      const all = { changed: 0, failed: [] };
      await this.#vault.resealRoot();
      for await (const page of this.#vault.storage.pages(import_layout.HEADS, import_vault.PAGE))
        for (const key of page.map(([name]) => (0, import_layout.collectionOf)(name))) {
          const { changed, failed } = await this.store(key).reseal();
          all.changed += changed;
          for (const id of failed)
            all.failed.push({ key, id });
        }
      return all;
    });
  }
  close() {
    return this.#vault.close();
  }
}
