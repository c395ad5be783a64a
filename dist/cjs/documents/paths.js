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
  beforeIndex: () => beforeIndex,
  project: () => project,
  reach: () => reach,
  widened: () => widened
});
module.exports = __toCommonJS(stdin_exports);
const isIndex = (name) => /^(0|[1-9]\d{0,8})$/.test(name ?? "");
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
function reach(document, path) {
  const names = path.split(".");
  const reached = { values: [], isList: false };
  const walk = (value, at, countsGaps) => {
    const name = names[at];
    if (name === void 0) {
      reached.isList ||= Array.isArray(value);
      for (const each of Array.isArray(value) ? value : [value])
        reached.values.push(each);
    } else if (Array.isArray(value)) {
      const indexed = isIndex(name);
      if (!indexed)
        reached.isList = true;
      else if (Number(name) < value.length)
        walk(value[Number(name)], at + 1, countsGaps);
      else if (countsGaps)
        reached.values.push(void 0);
      for (const item of value)
        if (isObject(item))
          walk(item, at, countsGaps && !indexed);
    } else if (isObject(value) && Object.hasOwn(value, name))
      walk(value[name], at + 1, countsGaps);
    else if (countsGaps)
      reached.values.push(void 0);
  };
  walk(isObject(document) ? document : null, 0, true);
  return reached;
}
function beforeIndex(path) {
  return path.replace(/\.\d+(\..*)?$/s, "");
}
function overlap(left, right) {
  return `${left}.`.startsWith(`${right}.`) || `${right}.`.startsWith(`${left}.`);
}
function widened({ fields, exclude }, needed) {
  if (!needed.length)
    return { fields, exclude };
  const hasIndex = (path) => beforeIndex(path) !== path;
  const whole = [...needed, ...[...fields ?? [], ...exclude ?? []].filter(hasIndex)].map(beforeIndex);
  return {
    fields: fields && [.../* @__PURE__ */ new Set([...fields.map(beforeIndex), ...whole])],
    exclude: exclude?.filter((path) => !whole.some((other) => overlap(path, other)))
  };
}
function under(paths, name) {
  return paths.filter(([first]) => first === name).map((path) => path.slice(1));
}
function inItem(paths, item, index) {
  return [...under(paths, `${index}`), ...paths.filter(([first]) => isObject(item) || !isIndex(first))];
}
function cutItem(item, index, kept, dropped) {
  const rest = cut(item, kept && inItem(kept, item, index), inItem(dropped, item, index));
  const isForOthers = kept?.every(([first]) => isIndex(first) && first !== `${index}`);
  return isForOthers && !Object.keys(rest ?? {}).length ? void 0 : rest;
}
function cut(value, fields, dropped) {
  if (dropped.some((path) => !path.length))
    return void 0;
  const kept = fields?.some((path) => !path.length) ? void 0 : fields;
  if (!kept && !dropped.length)
    return value;
  if (Array.isArray(value))
    return value.map((item, index) => cutItem(item, index, kept, dropped)).filter((item) => item !== void 0);
  if (!isObject(value))
    return kept ? void 0 : value;
  const members = Object.entries(value).map(([name, member]) => {
    const below = kept && under(kept, name);
    return [name, below?.length === 0 ? void 0 : cut(member, below, under(dropped, name))];
  });
  return Object.fromEntries(members.filter(([, member]) => member !== void 0));
}
function project(document, { fields, exclude = [] }) {
  const split = (paths) => paths.map((path) => path.split("."));
  const rest = cut(document, fields && split(fields), split(exclude));
  return rest === void 0 ? {} : rest;
}
