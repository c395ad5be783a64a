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
  Naming: () => Naming
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
class Naming {
  separator;
  #unsafe;
  constructor(separator) {
    this.separator = separator;
    if (!/^[!-/:-@^-`|~]+$/.test(separator) || /[%*?]/.test(separator))
      throw new import_errors.ValidationError("the separator must be ASCII punctuation other than % * ? [ ] \\ { }");
    this.#unsafe = new RegExp(`[\\0- \\x7f%*?[\\]\\\\{}${separator.replace(/./g, "\\$&")}]`, "g");
  }
  /** A lone % is the empty string, which would otherwise void a hash tag. */
  escape(text) {
    return text.replace(this.#unsafe, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(2, "0")}`) || "%";
  }
  parameters(types, given) {
    const parts = Object.entries(types).map(([name, type]) => {
      const value = given?.[name];
      const sound = type === "number" ? Number.isFinite(value) : typeof value === type && !/\p{Cs}/u.test(`${value}`);
      if (!sound)
        throw new import_errors.ValidationError(`the key parameter ${name} must be a valid ${type}`);
      return this.escape(`${value}`);
    });
    return parts.join(this.separator);
  }
  /** Returns whether some parameters of those types are written as that text, which is in braces if it is a hash tag. */
  fits(types, tag, text) {
    const inner = tag ? /^\{(.*)\}$/s.exec(text)?.[1] : text;
    const parts = inner?.split(this.separator) ?? [];
    const again = Object.values(types).map((type, index) => {
      const part = parts[index] === "%" ? "" : parts[index] ?? "";
      const plain = part.replace(/%([0-7][0-9a-f])/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
      const number = Number.isFinite(Number(plain)) ? Number(plain) : 0;
      return this.escape(`${{ string: plain, number, boolean: plain === "true" }[type]}`);
    });
    return again.join(this.separator) === inner;
  }
}
