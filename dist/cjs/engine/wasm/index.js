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
  javaScriptHost: () => javaScriptHost
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_promises = require("node:timers/promises");
var import_binaries = require("#binaries");
var import_budget = require("./budget.js");
var import_cache = require("./cache.js");
var import_keys = require("./keys.js");
var import_library = require("./library.js");
var import_memory = require("./memory.js");
var import_table = require("./table.js");
var import_texts = require("./texts.js");
var import_webassembly = require("./webassembly.js");
const ENTRY_OFFLINE = 1;
const SETTING_BIND_NAMES = 2;
const KEPT_MEMORY = 8 << 20;
const REFUSED = /* @__PURE__ */ Symbol("refused");
let module2;
let guest;
let inUse;
let refusal = "";
let memoryUsed = 0;
function table() {
  if (!inUse)
    throw new Error("no table");
  return inUse;
}
const imports = {
  core: {
    ...import_texts.textImports,
    ...import_library.libraryImports,
    ...import_cache.cacheImports,
    clock_now: () => BigInt(Date.now()),
    clock_fix: import_webassembly.unavailable,
    out_of_time: import_budget.outOfTime,
    sha256: (text, out) => import_memory.memory.bytes.set((0, import_node_crypto.hash)("sha256", (0, import_texts.viewOf)((0, import_texts.textAt)(text)), "buffer"), out),
    reply_error(start, length) {
      refusal = import_memory.memory.bytes.toString("utf8", start, start + length);
    },
    refuse(_reason, used) {
      memoryUsed = used;
      throw REFUSED;
    }
  },
  crypto: {
    ...import_keys.cryptoImports,
    // These serve only the commands of a server.
    cipher_open_bare: import_webassembly.unavailable,
    keyring_reload: import_webassembly.unavailable,
    plugin_block_size: () => 0,
    plugin_apply: import_webassembly.unavailable
  },
  store: {
    table_stamp: () => table().stamp,
    table_get(key, now) {
      const value = table().get((0, import_texts.textAt)(key), Number(now));
      return value ? (0, import_texts.addText)(value) : import_texts.NO_TEXT;
    },
    table_put(key, value, expiry, now) {
      table().put((0, import_texts.textAt)(key), value === import_texts.NO_TEXT ? void 0 : (0, import_texts.textAt)(value), Number(expiry), Number(now));
    }
  }
};
function dropGuest() {
  guest = void 0;
  import_memory.memory.bytes = Buffer.alloc(0);
}
function startGuest() {
  module2 ??= (0, import_webassembly.compile)((0, import_binaries.wasm)("guest"));
  const started = (0, import_webassembly.instantiate)(module2, imports);
  import_memory.memory.bytes = Buffer.from(started.memory.buffer);
  return started;
}
function run(args, store) {
  guest ??= startGuest();
  inUse = store;
  (0, import_texts.resetTexts)(args);
  (0, import_budget.resetBudget)();
  try {
    memoryUsed = guest.run(ENTRY_OFFLINE, args.length, SETTING_BIND_NAMES);
    return (0, import_texts.returnedText)();
  } catch (error) {
    if (error === REFUSED)
      return refusal;
    dropGuest();
    (0, import_library.dropLibrary)();
    return error.message;
  } finally {
    inUse = void 0;
    (0, import_texts.resetTexts)([]);
    if (memoryUsed > KEPT_MEMORY)
      dropGuest();
    (0, import_library.trimLibrary)();
  }
}
class OwnedTable {
  #store = new import_table.ExpiringTable();
  callEach(...given) {
    const args = given.map(import_texts.textOf);
    const bytes = given.at(-1);
    const replies = { results: "", errors: {} };
    for (let at = 0, number = 0; at < bytes.length; number++) {
      const record = { bytes, start: at + 4, length: bytes.readUInt32LE(at) };
      at = record.start + record.length;
      args[args.length - 1] = record;
      const answer = run(args, this.#store);
      if (typeof answer === "string")
        replies.errors[number] = answer;
      else
        replies.results += (0, import_texts.stringOf)(answer, "utf8");
    }
    return replies;
  }
  async callEachAsync(...args) {
    await (0, import_promises.setImmediate)();
    return this.callEach(...args);
  }
  count() {
    return this.#store.size;
  }
  sweep(time) {
    this.#store.sweep(time);
  }
}
const javaScriptHost = {
  Table: OwnedTable,
  call(...args) {
    const answer = run(args.map(import_texts.textOf));
    if (typeof answer === "string")
      throw new Error(answer);
    return Buffer.from((0, import_texts.viewOf)(answer));
  },
  loadKeys(path) {
    (0, import_cache.clearCache)();
    dropGuest();
    (0, import_library.dropLibrary)();
    (0, import_keys.openKeyring)(path);
  }
};
