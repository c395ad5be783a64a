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
  subjectKey: () => subjectKey
});
module.exports = __toCommonJS(stdin_exports);
var import_define = require("../../commands/define.js");
var import_policies = require("../../commands/policies.js");
var import_subject_arguments = require("../../commands/subject-arguments.js");
var import_errors = require("../../core/errors.js");
var import_exact_json = require("../../core/exact-json.js");
var import_input_types = require("../../core/input-types.js");
function partsOf(id, count) {
  if (count === 1)
    return [id];
  let parts = id.split("|");
  try {
    if (id.startsWith("["))
      parts = (0, import_exact_json.readExact)(id).map(import_exact_json.labelOf);
  } catch {
  }
  if (parts.length === count)
    return parts;
  throw new import_errors.ValidationError(`the subject's id has ${count} parts with | between them; if one has a | of its own, give them as a JSON array`);
}
function standIn({ name, by, v4, v6 }, id) {
  const parts = partsOf(id, by.length);
  const members = by.map(({ field, type }, index) => {
    const part = parts[index];
    const isNumber = (0, import_input_types.isNumeric)(type) && /^\s*-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?\s*$/i.test(part);
    return `"${field}":${isNumber ? part : JSON.stringify(type === "ip" ? part.replace(/\/\d+$/, "") : part)}`;
  });
  const prefix = by.some(({ type }) => type === "ip") ? { prefix: { v4, v6 } } : {};
  const policy = {
    policy: 1,
    input: Object.fromEntries(by.map(({ field, type }) => [field, type])),
    subjects: { [name]: { by: by.map(({ field }) => field), ...prefix } },
    default: "allow"
  };
  return { policy, input: `{${members}}` };
}
async function subjectKey(link, { byText: { name }, layout: { subjects } }, subject, id, sending) {
  const layout = subjects.find((each) => each.name === subject);
  if (!layout)
    throw new import_errors.ValidationError(`the policy has no subject ${JSON.stringify(subject)}`);
  const { policy, input } = standIn(layout, (0, import_subject_arguments.subjectIdText)(id));
  const [found] = (await (0, import_define.execute)(link, import_policies.policies.keys, [{ name, policy }, input], sending)).subjects;
  return found.key;
}
