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
  checkValue: () => checkValue,
  faultOf: () => faultOf
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_errors = require("../errors.js");
var import_json_objects = require("../json-objects.js");
const LONE_SURROGATE = /\p{Cs}/u;
const PRIVATE_FIELD = /\bthis\.#[\p{ID_Start}_$]|__classPrivateFieldGet|__privateGet|_class_?private_?field_?get/iu;
const ERROR_MEMBERS = ["name", "message", "cause", "errors"];
const knownTraits = /* @__PURE__ */ new WeakMap();
function sourceOf(maker) {
  return typeof maker === "function" ? Function.prototype.toString.call(maker) : "";
}
function readTraits(prototype) {
  const inherited = traitsOf(Object.getPrototypeOf(prototype));
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(prototype);
  const maker = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  const source = sourceOf(maker);
  if (source.startsWith("function Object() { [native code]"))
    return "plain";
  const holdsData = !source && Object.values(members).some(({ value }) => value !== void 0 && typeof value !== "function");
  if (inherited === "hides" || holdsData || PRIVATE_FIELD.test(source))
    return "hides";
  return Reflect.ownKeys(members).length ? "behaves" : inherited;
}
function traitsOf(prototype) {
  if (prototype === null || prototype === Object.prototype)
    return "plain";
  const traits = knownTraits.get(prototype) ?? readTraits(prototype);
  knownTraits.set(prototype, traits);
  return traits;
}
function hidesData(value) {
  const traits = traitsOf(Object.getPrototypeOf(value));
  if (traits === "hides" || Object.prototype.toString.call(value) !== "[object Object]")
    return true;
  if (Object.getOwnPropertySymbols(value).some((symbol) => typeof Reflect.get(value, symbol) === "object"))
    return true;
  return !Object.keys(value).length && (traits === "behaves" || Reflect.ownKeys(value).length > 0);
}
function isOfOwnClass(value) {
  const maker = value.constructor;
  return maker.name === Reflect.get(value, Symbol.toStringTag) && sourceOf(maker).endsWith("{ [native code] }");
}
class Walk {
  refusesToJson;
  holdsMap = false;
  #path = [];
  constructor(refusesToJson) {
    this.refusesToJson = refusesToJson;
  }
  #refuse(what) {
    const path = this.#path.map((step) => `[${JSON.stringify(step)}]`).join("");
    throw new import_errors.ValidationError(`value${path} ${what}`);
  }
  #member(step, value) {
    this.#path.push(step);
    this.visit(value);
    this.#path.pop();
  }
  #items(items) {
    let index = 0;
    for (const item of items)
      this.#member(index++, item);
  }
  #refuseInstance(value) {
    const name = value.constructor?.name || "a class with no name";
    this.#refuse(`is an instance of ${name}, whose data would be lost; convert it to plain data`);
  }
  #members(value) {
    for (const name of Object.keys(value)) {
      if (name === "__proto__" || LONE_SURROGATE.test(name))
        this.#refuse(`has a member ${JSON.stringify(name)}`);
      this.#member(name, Reflect.get(value, name));
    }
  }
  #object(value) {
    if (Array.isArray(value))
      this.#items(value);
    else if ((0, import_json_objects.isPlainObject)(value))
      this.#members(value);
    else if (import_node_util.types.isSet(value))
      this.#items(value);
    else if (import_node_util.types.isMap(value) && isOfOwnClass(value)) {
      this.holdsMap = true;
      this.#items(value);
    } else if ((0, import_errors.isError)(value)) {
      if (Object.keys(value).some((name) => !ERROR_MEMBERS.includes(name)))
        this.#refuseInstance(value);
      for (const name of ERROR_MEMBERS)
        this.#member(name, Reflect.get(value, name));
    } else if (ArrayBuffer.isView(value)) {
      if (value.constructor !== Buffer && !isOfOwnClass(value))
        this.#refuseInstance(value);
    } else if (!(import_node_util.types.isDate(value) || import_node_util.types.isRegExp(value) || import_node_util.types.isArrayBuffer(value))) {
      if (hidesData(value))
        this.#refuseInstance(value);
      this.#members(value);
    }
  }
  visit(value) {
    if (this.refusesToJson && typeof value?.toJSON === "function")
      this.#refuse("has a toJSON, as a Date does, so JSON would give back something else; convert it to plain data");
    if (typeof value === "object" && value)
      this.#object(value);
    else if (typeof value === "function" || typeof value === "symbol")
      this.#refuse(`is a ${typeof value}`);
    else if (typeof value === "string" && LONE_SURROGATE.test(value))
      this.#refuse("has half of a surrogate pair");
  }
}
function checkValue(value, { refusesToJson = false } = {}) {
  const walk = new Walk(refusesToJson);
  walk.visit(value);
  return walk;
}
function faultOf(error) {
  const message = (0, import_errors.messageOf)(error);
  return /^Maximum call stack/.test(message) ? "it is circular, or too deep" : message;
}
