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
  createExpressStore: () => createExpressStore
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_store = require("./store.js");
var import_windows = require("./windows.js");
const checkOptions = (0, import_options.optionCheck)("createExpressStore", import_store.STORE_OPTIONS);
const hitsOf = ({ hits, left }) => ({ totalHits: hits, resetTime: new Date(Date.now() + left) });
function createExpressStore(options) {
  checkOptions(options);
  const connection = (0, import_store.connectionOf)(options);
  const windows = new import_windows.Windows({ ...connection, prefix: `${connection.prefix}hits:` });
  let windowMs = Number.NaN;
  return {
    prefix: connection.prefix,
    localKeys: false,
    init(settings) {
      windowMs = settings.windowMs;
    },
    async get(key) {
      const window = await windows.read(key);
      return window.left ? hitsOf(window) : void 0;
    },
    increment: async (key) => hitsOf(await windows.hit(key, (0, import_store.spanOf)(windowMs, "windowMs")).catch(import_store.failRequest)),
    async decrement(key) {
      await windows.refund(key).catch((error) => {
        if (!(error instanceof import_errors.UnavailableError))
          throw error;
      });
    },
    resetKey: (key) => windows.reset(key),
    resetAll: () => windows.resetAll()
  };
}
