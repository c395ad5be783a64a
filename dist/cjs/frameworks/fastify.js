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
  createFastifyStore: () => createFastifyStore,
  guardHook: () => guardHook
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_admission = require("../guards/admission.js");
var import_headers = require("../guards/headers.js");
var import_middleware = require("../guards/middleware.js");
var import_store = require("./store.js");
var import_windows = require("./windows.js");
const checkStore = (0, import_options.optionCheck)("createFastifyStore", import_store.STORE_OPTIONS);
const checkHook = (0, import_admission.guardingCheck)("guardHook");
function nameOf({ routeInfo, max, timeWindow }) {
  if (!routeInfo)
    return "global";
  if (routeInfo.url !== void 0)
    return `${routeInfo.method}${routeInfo.url}`;
  return [max, timeWindow].map((value) => typeof value === "number" ? value : "any").join("-per-");
}
function answer(callback, work) {
  Promise.resolve().then(work).catch(import_store.failRequest).then(({ hits, left }) => callback(null, { current: hits, ttl: left }), callback);
}
function createFastifyStore(options) {
  checkStore(options);
  const connection = (0, import_store.connectionOf)(options);
  const uses = /* @__PURE__ */ new Map();
  function windowsFor(settings) {
    const name = encodeURI(nameOf(settings));
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return new import_windows.Windows({ ...connection, prefix: `${connection.prefix}${use > 1 ? `${use}^` : ""}${name}|` });
  }
  return class WeirStore {
    #windows;
    #penalty;
    #settings;
    constructor(settings) {
      this.#windows = windowsFor(settings);
      this.#penalty = settings.continueExceeding ? "restart" : settings.exponentialBackoff ? "double" : "none";
      this.#settings = settings;
    }
    incr(key, callback, timeWindow, max) {
      answer(callback, () => {
        const isFixed = typeof this.#settings.timeWindow === "number";
        if (isFixed && timeWindow !== this.#settings.timeWindow)
          throw new import_errors.ValidationError("this store needs @fastify/rate-limit 10 or later");
        const [length, most] = [(0, import_store.spanOf)(timeWindow, "timeWindow"), (0, import_store.numberOf)(Number(max), "max")];
        if (isFixed && this.#penalty === "none")
          return this.#windows.hit(key, length);
        return this.#windows.hitWithPenalty(key, length, most, this.#penalty);
      });
    }
    read(key, callback) {
      answer(callback, () => this.#windows.read(key));
    }
    decr(key, callback) {
      answer(callback, () => this.#windows.refund(key));
    }
    child(settings) {
      return new WeirStore(settings);
    }
  };
}
function guardHook(guard, options) {
  checkHook(options);
  const { judge, verdictOf } = (0, import_admission.remembering)((0, import_admission.guarding)(guard, options));
  const hook = (request, reply, done) => {
    if ((0, import_middleware.hasGone)(request.raw))
      return void reply.raw.destroy();
    judge(request).then(({ refusal, headers }) => {
      if (!refusal)
        return done();
      if (reply.sent)
        return;
      reply.code(refusal);
      reply.headers(headers);
      reply.send(import_headers.REFUSALS[refusal]);
    }, (error) => done((0, import_admission.asError)(error, "input")));
  };
  return Object.assign(hook, { verdictOf });
}
