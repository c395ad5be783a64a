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
  Contents: () => Contents
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../../core/errors.js");
var import_checked_storage = require("./checked-storage.js");
var import_layout = require("./layout.js");
const PAGE_BYTES = 1 << 20;
const FIRST_FETCH = 16;
class Contents {
  vault;
  key;
  constructor(vault, key) {
    this.vault = vault;
    this.key = key;
  }
  view() {
    return this.vault.view(this.key);
  }
  seal([id, text]) {
    return this.vault.keyring.seal(text, { key: this.key, field: id });
  }
  open([id, envelope]) {
    const what = () => `document ${JSON.stringify(`${id}`)} of ${JSON.stringify(this.key)}`;
    return [id, this.vault.open(envelope, { key: this.key, field: id }, what)];
  }
  tryOpen(sealed) {
    try {
      return this.open(sealed);
    } catch (error) {
      if (error instanceof import_errors.DecryptionError)
        return void 0;
      throw error;
    }
  }
  /**
   * Opens a document for an index, or gives a blank. A blank is no JSON, so it is a candidate for every query, which then
   * fails as a scan would.
   */
  openOrBlank(sealed) {
    return this.tryOpen(sealed) ?? [sealed[0], import_layout.NOTHING];
  }
  get(head, ids) {
    const span = import_layout.KeySpan.of(head.space);
    return this.vault.storage.get(ids.map((id) => span.keyOf(id)));
  }
  /** Yields documents in the order of their ids, from `first` on. */
  async *walk(head, first) {
    const span = import_layout.KeySpan.of(head.space);
    for await (const page of this.vault.storage.pages(span.range(first), import_checked_storage.PAGE)) {
      yield page.map(([key, envelope]) => [span.idOf(key), envelope]);
      await this.vault.pause();
    }
  }
  /** Yields those that exist, about a megabyte at a time. */
  async *fetch(head, ids) {
    for (let at = 0, count = FIRST_FETCH; at < ids.length; ) {
      if (at)
        await this.vault.pause();
      const some = ids.slice(at, at + count);
      const envelopes = await this.get(head, some);
      const size = envelopes.reduce((sum, envelope) => sum + (envelope?.length ?? 0), 1);
      at += count;
      count = Math.min(Math.ceil(count * PAGE_BYTES / size), 4 * count, import_checked_storage.PAGE);
      yield some.flatMap((id, i) => envelopes[i] ? [[id, envelopes[i]]] : []);
    }
  }
}
