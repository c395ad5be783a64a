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
  isPlainObject: () => isPlainObject,
  namesOf: () => namesOf
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_errors = require("./errors.js");
const BUILT_IN = [
  [import_node_util.types.isMap, "a Map"],
  [import_node_util.types.isSet, "a Set"],
  [import_node_util.types.isArrayBufferView, "binary data"],
  [import_node_util.types.isAnyArrayBuffer, "binary data"],
  [import_node_util.types.isRegExp, "a RegExp (give a pattern as a string)"],
  [import_errors.isError, "an Error"],
  [import_node_util.types.isPromise, "a Promise (is an await missing?)"]
];
const PRIVATE = /\bthis\.#[\w$]+(?![\w$(])|(?:[cC]lassPrivateField(?:Get|Set|Init)|__private(?:Get|Set))\w*\)?\(this\b/;
const NOTHING = { getters: [], hasCode: false, hasPrivate: false };
const known = /* @__PURE__ */ new WeakMap();
function isRoot(prototype) {
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}
function isPlainObject(value) {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || isRoot(prototype);
}
function inheritedFrom(prototype) {
  if (!prototype || isRoot(prototype))
    return NOTHING;
  let inherited = known.get(prototype);
  if (inherited)
    return inherited;
  const above = inheritedFrom(Object.getPrototypeOf(prototype));
  const { constructor: maker, ...rest } = Object.getOwnPropertyDescriptors(prototype);
  const members = Object.entries(rest);
  const made = maker?.value;
  inherited = {
    getters: [...above.getters, ...members.filter(([, { get }]) => get).map(([name]) => name)],
    hasCode: above.hasCode || members.some(([, { get, value }]) => get || typeof value === "function"),
    hasPrivate: above.hasPrivate || typeof made === "function" && PRIVATE.test(Function.prototype.toString.call(made))
  };
  known.set(prototype, inherited);
  return inherited;
}
function namesOf(value, withGetters) {
  const prototype = Object.getPrototypeOf(value);
  if (prototype && isRoot(prototype))
    return Object.keys(value);
  const builtIn = BUILT_IN.find(([is]) => is(value));
  if (builtIn)
    return builtIn[1];
  const { getters, hasCode, hasPrivate } = inheritedFrom(prototype);
  const isTagged = Symbol.toStringTag in value;
  const shown = withGetters && !isTagged ? getters : [];
  const names = /* @__PURE__ */ new Set();
  for (const name in value)
    if ((Object.hasOwn(value, name) || !getters.includes(name)) && typeof Reflect.get(value, name) !== "function")
      names.add(name);
  for (const name of shown)
    names.add(name);
  const isOpaque = hasPrivate ? !shown.length : !names.size && (hasCode || isTagged);
  return isOpaque ? "an object that keeps its data out of sight (give it a toJSON)" : [...names];
}
