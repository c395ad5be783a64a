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
  optionCheck: () => optionCheck
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("./errors.js");
var import_spelling = require("./spelling.js");
const MOST_WARNINGS = 32;
const LONGEST_NAME = 48;
function optionCheck(place, names, risk) {
  const known = new Set(Object.keys(names));
  const warned = /* @__PURE__ */ new Set();
  function notice(name, options) {
    const meant = risk?.(name, options[name], options);
    if (!meant && (warned.has(name) || warned.size >= MOST_WARNINGS))
      return;
    const shown = name.slice(0, LONGEST_NAME);
    const fault = `${place} has no option ${JSON.stringify(shown)}`;
    if (meant)
      throw new import_errors.ValidationError(`${fault}, and would store plaintext. Did you mean "${String(meant)}"?`);
    warned.add(name);
    process.emitWarning(`${fault}, and ignores it. The nearest is "${(0, import_spelling.nearest)(shown, [...known])}".`, {
      type: "WeirWarning",
      code: "WEIR_UNKNOWN_OPTION"
    });
  }
  return (options) => {
    if (typeof options !== "object")
      return;
    for (const name in options)
      if (!known.has(name))
        notice(name, options);
  };
}
