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
  InputValidator: () => InputValidator,
  checkedOptions: () => checkedOptions
});
module.exports = __toCommonJS(stdin_exports);
var import_node_net = require("node:net");
var import_checked = require("../commands/checked.js");
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_policy_text = require("../core/policy-text.js");
var import_time = require("../core/time.js");
var import_language = require("../generated/language.js");
const MAX_INPUT_SIZE = 16 << 20;
const MAX_TOKEN_SIZE = 512;
const OPTIONS = { event: "string", id: "string", dryRun: "boolean", withValues: "boolean" };
const isText = (value) => typeof value === "string";
const isMap = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
function isTime(value) {
  const time = isText(value) && /^[\d-]+T.*(Z|:\d\d)$/i.test(value) ? (0, import_time.parseTime)(value) : void 0;
  const year = new Date(time ?? Number.NaN).getUTCFullYear();
  return year >= 1 && year <= 9999;
}
const JSON_TYPES = {
  string: isText,
  boolean: (value) => typeof value === "boolean",
  integer: (value) => Number.isInteger(value) && Math.abs(Number(value)) <= 2 ** 63,
  number: Number.isFinite,
  array: Array.isArray,
  object: isMap
};
const FORMATS = {
  ip: (value) => isText(value) && (0, import_node_net.isIP)(value) > 0 && !value.includes("%"),
  timestamp: isTime
};
const TYPES = new Map(Object.entries(import_language.INPUT_TYPES).map(([name, { json, wanted, mostBytes }]) => {
  const fits = FORMATS[name] ?? JSON_TYPES[json];
  return [name, [wanted, (value) => fits(value) && (!mostBytes || Buffer.byteLength(value) <= mostBytes)]];
}));
function checkedOptions(options) {
  const given = (0, import_checked.membersOf)((0, import_checked.objectOf)(options, "the options"), "the options");
  for (const [name, value] of given) {
    if (value === void 0)
      continue;
    if (!Object.hasOwn(OPTIONS, name))
      throw new import_errors.ValidationError(`there is no option ${JSON.stringify(name)}`);
    if (typeof value !== OPTIONS[name])
      (0, import_checked.refuse)(name, `a ${OPTIONS[name]}`, value);
    if (isText(value) && (!value || Buffer.byteLength(value) > MAX_TOKEN_SIZE))
      throw new import_errors.ValidationError(`${name} must have 1 to ${MAX_TOKEN_SIZE} bytes`);
  }
  return Object.fromEntries(given);
}
function fieldsOf(input) {
  const { text } = (0, import_json.encodeInput)(input, "the input");
  if (Buffer.byteLength(text) > MAX_INPUT_SIZE)
    throw new import_errors.LimitError("the input exceeds 16 MiB");
  try {
    const fields = JSON.parse(text.replace(/^\ufeff/, ""));
    if (isMap(fields))
      return fields;
  } catch {
  }
  throw (0, import_errors.withReason)(new import_errors.ValidationError("invalid input: it must be a JSON object"));
}
function eventsOf({ subjects, rules }) {
  const features = Object.values(subjects ?? {}).flatMap((subject) => Object.values(subject?.track ?? {}));
  const ofFeatures = features.map((feature) => [feature?.on, feature?.reset_on, feature?.undo_on]);
  return new Set(["check", ofFeatures, Object.values(rules ?? []).map((rule) => rule?.on)].flat(3));
}
class InputValidator {
  #fields = [];
  #events;
  /** The text of a sealed policy tells nothing, so it counts as no definition. */
  constructor(given) {
    if (given === void 0 || isText(given) && (0, import_policy_text.isSealed)(given))
      return;
    const definition = isText(given) ? JSON.parse((0, import_policy_text.policyText)(given)) : given;
    if (definition?.policy !== 1)
      throw new import_errors.ValidationError("definition must be a policy: an object such as definePolicy gives, or the text of its file");
    this.#events = eventsOf(definition);
    for (const [name, type] of (0, import_checked.membersOf)(definition.input, "the definition's input")) {
      const check = TYPES.get(`${type}`.replace(/\?$/, ""));
      if (!check)
        throw new import_errors.ValidationError(`the definition's field ${JSON.stringify(name)} has an unknown type`);
      this.#fields.push({ name, isOptional: `${type}`.endsWith("?"), check });
    }
  }
  /** Throws as the module would. With no definition, any object and any event pass. */
  inspect(input, event = "check") {
    if (this.#events?.has(event) === false)
      throw (0, import_errors.withReason)(new import_errors.ValidationError(`the policy never mentions the event ${JSON.stringify(event)}`));
    const fields = fieldsOf(input);
    for (const { name, isOptional, check } of this.#fields) {
      const [wanted, fits] = check;
      const value = Object.hasOwn(fields, name) ? fields[name] : void 0;
      if (fits(value) || isOptional && (value === void 0 || value === null))
        continue;
      const fault = value === void 0 ? "is missing" : `must be ${wanted}`;
      throw (0, import_errors.withReason)(new import_errors.ValidationError(`invalid input: the field ${JSON.stringify(name)} ${fault}`));
    }
  }
}
