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
  writeJson: () => writeJson
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_errors = require("./errors.js");
var import_json_objects = require("./json-objects.js");
const LIMITS = { depth: 1e4, values: Infinity, error: import_errors.ValidationError };
const ORDINARY_DEPTH = 16;
const LONGEST_CYCLE = 128;
const SHOWN_STEPS = 12;
const SHOWN_NAME = 64;
const ESCAPED = /["\\\u0000-\u001f\ud800-\udfff]/;
class Unfit {
  reason;
  constructor(reason) {
    this.reason = reason;
  }
}
function quoted(text) {
  return ESCAPED.test(text) ? JSON.stringify(text) : `"${text}"`;
}
function pathOf(stack) {
  const steps = stack.slice(0, SHOWN_STEPS).map(({ names, at }) => {
    const name = names?.[at]?.slice(0, SHOWN_NAME);
    if (name === void 0)
      return `[${at}]`;
    return /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
  });
  return steps.join("").replace(/^\./, "") + (stack.length > SHOWN_STEPS ? "..." : "");
}
function converted(value, name, use) {
  const { toJSON } = value;
  if (typeof toJSON !== "function" || use.evaluated && ArrayBuffer.isView(value))
    return value;
  const result = toJSON.call(value, `${name}`);
  if (result === null && Number.isNaN(value.valueOf?.()))
    throw new Unfit("an invalid date");
  return result;
}
function scalarText(value) {
  if (typeof value === "string")
    return quoted(value);
  if (typeof value === "number") {
    if (!Number.isFinite(value))
      throw new Unfit("not a finite number");
    return Object.is(value, -0) ? "-0" : `${value}`;
  }
  if (typeof value === "boolean" || value === null)
    return `${value}`;
  throw new Unfit(value === void 0 ? "undefined" : `a ${typeof value}`);
}
function isOrdinary(value, depthLeft) {
  if (typeof value === "string" || typeof value === "boolean" || value === null)
    return true;
  if (typeof value === "number")
    return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== "object" || !depthLeft || value.toJSON)
    return false;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++)
      if (!isOrdinary(value[at], depthLeft - 1))
        return false;
    return true;
  }
  if (!(0, import_json_objects.isPlainObject)(value))
    return false;
  for (const name in value)
    if (!isOrdinary(value[name], depthLeft - 1))
      return false;
  return true;
}
function ordinaryText(value) {
  try {
    return isOrdinary(value, ORDINARY_DEPTH) ? JSON.stringify(value) : void 0;
  } catch {
    return void 0;
  }
}
function opened(given, value, stack, use) {
  for (let at = Math.max(0, stack.length - LONGEST_CYCLE); at < stack.length; at++)
    if (stack[at]?.given === given)
      throw new Unfit("a circular reference");
  const source = value;
  if (Array.isArray(value))
    return { given, source, names: void 0, length: value.length, at: -1, isEmpty: true };
  const names = (0, import_json_objects.isPlainObject)(value) ? Object.keys(value) : (0, import_json_objects.namesOf)(value, use.evaluated);
  if (typeof names === "string")
    throw new Unfit(names);
  if (use.isCode && Object.getOwnPropertySymbols({ ...value }).length)
    throw new Unfit("an object with a symbol for a name");
  return { given, source, names, length: names.length, at: -1, isEmpty: true };
}
function write(root, what, use, stack) {
  const limits = use.limits ?? LIMITS;
  let text = "";
  let count = 0;
  let parent;
  let name = "";
  let given = root;
  for (; ; ) {
    let value = given;
    if (typeof value === "object" && value || typeof value === "bigint")
      value = converted(value, name, use);
    if (typeof value === "object" && value && !Array.isArray(value) && !(0, import_json_objects.isPlainObject)(value) && import_node_util.types.isBoxedPrimitive(value))
      value = value.valueOf();
    if (value === void 0 && parent?.names && use.omits)
      use.onOmit?.(stack.map(({ names, at }) => names?.[at] ?? at));
    else {
      if (parent) {
        if (!parent.isEmpty)
          text += ",";
        parent.isEmpty = false;
        if (parent.names)
          text += `${quoted(name)}:`;
      }
      count += parent?.names ? 2 : 1;
      if (count > limits.values)
        throw new limits.error(`${what} has more than ${limits.values} names and values`);
      if (typeof value !== "object" || !value)
        text += scalarText(value);
      else {
        parent = opened(given, value, stack, use);
        if (stack.length === limits.depth)
          throw new limits.error(`${what} is nested deeper than ${limits.depth} levels, at ${pathOf(stack)}`);
        stack.push(parent);
        text += parent.names ? "{" : "[";
      }
    }
    while (parent && ++parent.at === parent.length) {
      text += parent.names ? "}" : "]";
      stack.pop();
      parent = stack.at(-1);
    }
    if (!parent)
      return text;
    name = parent.names ? parent.names[parent.at] : parent.at;
    given = parent.source[name];
  }
}
function writeJson(value, what, use) {
  const stack = [];
  try {
    const text = use.isCode ? void 0 : ordinaryText(value);
    return text && text.length <= (use.limits ?? LIMITS).values ? text : write(value, what, use, stack);
  } catch (error) {
    if (error instanceof import_errors.WeirError)
      throw error;
    const start = `${what} cannot be written as JSON: ${pathOf(stack) || "it"}`;
    if (error instanceof Unfit)
      throw new import_errors.ValidationError(`${start} is ${error.reason}`);
    throw new import_errors.ValidationError(`${start} threw an error when it was read`, { cause: error });
  }
}
