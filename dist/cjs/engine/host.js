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
  call: () => call,
  host: () => host
});
module.exports = __toCommonJS(stdin_exports);
var import_binaries = require("#binaries");
var import_errors = require("../core/errors.js");
var import_wasm = require("./wasm/index.js");
let chosen;
function requiredAddon() {
  let problem = "this copy of Weir has none";
  try {
    const found = (0, import_binaries.addon)();
    if (found)
      return found;
  } catch (error) {
    problem = `it does not load on this system: ${(0, import_errors.messageOf)(error)}`;
  }
  throw new import_errors.ValidationError(`WEIR_ENGINE asks for the addon, but ${problem}`);
}
function choose(wanted) {
  if (wanted === "wasm")
    return import_wasm.javaScriptHost;
  if (wanted === "addon")
    return requiredAddon();
  if (wanted)
    throw new import_errors.ValidationError("WEIR_ENGINE must be wasm or addon, or not be set");
  try {
    return (0, import_binaries.addon)() ?? import_wasm.javaScriptHost;
  } catch {
    return import_wasm.javaScriptHost;
  }
}
function host() {
  chosen ??= choose(process.env.WEIR_ENGINE?.trim().toLowerCase());
  return chosen;
}
function call(...args) {
  const engine = host();
  try {
    return engine.call(...args.flatMap((arg) => arg === void 0 ? [] : [Buffer.from(arg)]));
  } catch (error) {
    throw (0, import_errors.toWeirError)(error);
  }
}
