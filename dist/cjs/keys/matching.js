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
  scanDeclared: () => scanDeclared
});
module.exports = __toCommonJS(stdin_exports);
function kindOf(naming, members, [first, ...parts]) {
  const [, member] = Object.entries(members).find(([name]) => naming.escape(name) === first) ?? [];
  if (!member)
    return void 0;
  const { spec, parameters, tag } = member;
  if (parameters) {
    const own = parts.splice(0, Math.max(Object.keys(parameters).length, 1));
    if (!own.length || !naming.fits(parameters, tag, own.join(naming.separator)))
      return void 0;
  }
  if (spec.kind === "group")
    return kindOf(naming, spec.members, parts);
  return parts.length ? void 0 : spec.kind;
}
async function* scanDeclared(link, naming, start, members, only) {
  for await (const keys of link.scan(start))
    yield keys.filter((key) => {
      const kind = kindOf(naming, members, key.slice(start.length).split(naming.separator));
      return only ? kind === only : kind;
    });
}
