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
  Vault: () => Vault
});
module.exports = __toCommonJS(stdin_exports);
var import_promises = require("node:timers/promises");
var import_errors = require("../../core/errors.js");
var import_checked_storage = require("./checked-storage.js");
var import_layout = require("./layout.js");
var import_sealing = require("./sealing.js");
const ROOT_PLACE = { key: "weir:documents" };
const CONFLICT_TIMEOUT = 3e4;
const LONGEST_PAUSE = 20;
const KEPT_HEADS = 256;
const OTHER_FORMAT = {
  [import_layout.FORMAT.sealed]: "the documents are sealed, so they need their keys, and cannot be opened as plaintext",
  [import_layout.FORMAT.plaintext]: "the documents are stored as plaintext, so they cannot be opened with keys"
};
function headOf(collection, text) {
  try {
    const { space, indexes, trash } = JSON.parse(text.toString());
    if (typeof space === "string" && Array.isArray(indexes) && Array.isArray(trash))
      return { space, indexes, trash };
  } catch {
  }
  throw new import_errors.ValidationError(`the record of the collection ${JSON.stringify(collection)} is damaged`);
}
class Vault {
  storage;
  keyring;
  #pending = /* @__PURE__ */ new Set();
  #heads = /* @__PURE__ */ new Map();
  #goodRoot;
  #closing;
  constructor(storage, keyring) {
    this.storage = storage;
    this.keyring = keyring;
  }
  get isClosed() {
    return this.#closing !== void 0;
  }
  checkOpen() {
    if (this.isClosed)
      throw new import_errors.ValidationError("the database is closed");
  }
  /** Runs work that `close` waits for. */
  async use(work) {
    this.checkOpen();
    const result = work();
    this.#pending.add(result);
    return result.finally(() => this.#pending.delete(result));
  }
  /** Yields the event loop between the pages of long work, as a storage may never wait for anything. */
  async pause() {
    await (0, import_promises.setImmediate)();
    this.checkOpen();
  }
  close() {
    this.#closing ??= Promise.allSettled(this.#pending).then(() => this.storage.close());
    return this.#closing;
  }
  /** Tries until it gives something other than undefined, which means that another writer came first. */
  async retry(attempt) {
    const ends = performance.now() + CONFLICT_TIMEOUT;
    for (let tries = 0; performance.now() < ends; tries++) {
      const result = await attempt();
      if (result !== void 0)
        return result;
      if (tries > 1)
        await (0, import_promises.setTimeout)(Math.random() * Math.min(tries, LONGEST_PAUSE));
    }
    throw new import_errors.ConflictError("for 30 s, the storage had changed before each attempt to write");
  }
  open(envelope, place, what) {
    try {
      return this.keyring.open(envelope, place);
    } catch (error) {
      throw error instanceof import_errors.DecryptionError ? new import_errors.DecryptionError(`cannot decrypt ${what()}: ${error.message}`) : error;
    }
  }
  get #format() {
    return this.keyring === import_sealing.PLAINTEXT ? import_layout.FORMAT.plaintext : import_layout.FORMAT.sealed;
  }
  #sealRoot() {
    return [import_layout.ROOT_KEY, Buffer.concat([Buffer.of(this.#format), this.keyring.seal("", ROOT_PLACE)])];
  }
  #checkRoot(root) {
    if (!root || (0, import_checked_storage.same)(root, this.#goodRoot))
      return;
    const format = root[0];
    if (format !== this.#format)
      throw new import_errors.ValidationError(OTHER_FORMAT[format] ?? `the documents are stored in format ${format}, which needs a newer Weir`);
    this.open(root.subarray(1), ROOT_PLACE, () => "the database");
    this.#goodRoot = root;
  }
  #sealHead(collection, head) {
    return [(0, import_layout.headKey)(collection), this.keyring.seal(JSON.stringify(head), { key: `weir:head:${collection}` })];
  }
  #openHead(collection, stored) {
    const known = this.#heads.get(collection);
    if (known?.stored.equals(stored))
      return known.head;
    const text = this.open(stored, { key: `weir:head:${collection}` }, () => JSON.stringify(collection));
    const head = headOf(collection, text);
    if (this.#heads.size >= KEPT_HEADS)
      this.#heads.clear();
    this.#heads.set(collection, { stored, head });
    return head;
  }
  async view(collection) {
    const key = (0, import_layout.headKey)(collection);
    const [root, stored] = await this.storage.get([import_layout.ROOT_KEY, key]);
    this.#checkRoot(root);
    const head = stored ? this.#openHead(collection, stored) : { space: (0, import_layout.newSpace)(), indexes: [], trash: [] };
    return {
      head,
      expected: [
        [import_layout.ROOT_KEY, root],
        [key, stored]
      ],
      missing: () => [...root ? [] : [this.#sealRoot()], ...stored ? [] : [this.#sealHead(collection, head)]]
    };
  }
  /** `edit` gives a new head, or null to leave it. Resolves to whether it changed. */
  editHead(collection, edit) {
    return this.retry(async () => {
      const { head, expected, missing } = await this.view(collection);
      const edited = edit(head);
      if (!edited)
        return false;
      const root = missing().filter(([key]) => key === import_layout.ROOT_KEY);
      return await this.storage.write(expected, [...root, this.#sealHead(collection, edited)]) || void 0;
    });
  }
  /** Reads the root, and throws unless these are its keys. */
  async root() {
    const [root] = await this.storage.get([import_layout.ROOT_KEY]);
    this.#checkRoot(root);
    return root;
  }
  async resealRoot() {
    await this.retry(async () => {
      const root = await this.root();
      if (!root || this.keyring.isCurrent(root.subarray(1)))
        return true;
      return await this.storage.write([[import_layout.ROOT_KEY, root]], [this.#sealRoot()]) || void 0;
    });
  }
  /** Empties the spaces in a collection's trash, with any that a killed process left there. */
  async sweep(collection) {
    const { trash } = (await this.view(collection)).head;
    if (!trash.length)
      return;
    for (const space of trash)
      for await (const page of this.storage.pages((0, import_layout.wholeSpace)(space), 16 * import_checked_storage.PAGE)) {
        const changes = page.map(([key]) => [key, void 0]);
        await this.storage.write([], changes);
      }
    await this.editHead(collection, (head) => ({ ...head, trash: head.trash.filter((one) => !trash.includes(one)) }));
  }
}
