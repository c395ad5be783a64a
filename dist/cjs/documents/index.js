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
  ConflictError: () => import_errors2.ConflictError,
  DecryptionError: () => import_errors2.DecryptionError,
  LimitError: () => import_errors2.LimitError,
  UnavailableError: () => import_errors2.UnavailableError,
  ValidationError: () => import_errors2.ValidationError,
  WeirError: () => import_errors2.WeirError,
  createDocuments: () => createDocuments,
  generateKey: () => import_strength.generateKey
});
module.exports = __toCommonJS(stdin_exports);
var import_checked = require("../commands/checked.js");
var import_link = require("../connections/link.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_collection = require("./collection.js");
var import_database = require("./local/database.js");
var import_transfer = require("./local/transfer.js");
var import_names = require("./names.js");
var import_redis_store = require("./redis-store.js");
var import_errors2 = require("../core/errors.js");
var import_strength = require("../secrets/strength.js");
const checkOptions = (0, import_options.optionCheck)("createDocuments", {
  client: true,
  folder: true,
  storage: true,
  prefix: true,
  keys: true,
  cipher: true,
  autoIndex: true,
  checkPages: true,
  plaintext: true,
  hotBytes: true,
  flush: true
});
function createDocuments(options) {
  checkOptions(options);
  const { client, folder, storage, prefix = import_names.PREFIX } = (0, import_checked.objectOf)(options, "the options");
  if (typeof prefix !== "string")
    throw new import_errors.ValidationError("prefix must be a string");
  if ([client, folder, storage].filter((place) => place !== void 0).length !== 1)
    throw new import_errors.ValidationError("give one of client, folder and storage");
  if (client !== void 0) {
    const link = new import_link.Link(client);
    return { collection: (name) => new import_collection.Collection(new import_redis_store.RedisStore(link, (0, import_names.collectionKey)(prefix, name))) };
  }
  const database = new import_database.LocalDatabase(options);
  const store = (name) => database.store((0, import_names.collectionKey)(prefix, name));
  const local = {
    collection: (name) => new import_collection.Collection(store(name)),
    export: (name) => (0, import_transfer.exported)(store(name)),
    import: async (name, file, given) => (0, import_transfer.imported)(store(name), file, given),
    reseal: () => database.reseal(),
    compact: () => database.compact(),
    size: () => database.size(),
    flush: () => database.flush(),
    close: () => database.close()
  };
  return local;
}
