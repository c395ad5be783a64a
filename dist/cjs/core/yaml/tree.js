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
  readYaml: () => readYaml
});
module.exports = __toCommonJS(stdin_exports);
var import_library = require("./library.js");
var import_positions = require("./positions.js");
var import_syntax = require("./syntax.js");
const MAX_DEPTH = 256;
const MAX_ALIASED = 4 << 20;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
class Reader {
  text;
  #anchors = /* @__PURE__ */ new Map();
  #aliased = 0;
  constructor(text) {
    this.text = text;
  }
  #refuse(reason, offset) {
    throw new import_positions.YamlError(reason, this.text, offset);
  }
  read(node, depth) {
    const [offset] = node.range;
    if (depth > MAX_DEPTH)
      this.#refuse(import_syntax.TOO_DEEP, offset);
    if ((0, import_library.isAlias)(node))
      return this.#alias(node.source, offset);
    if (node.anchor)
      this.#anchors.delete(node.anchor);
    let result;
    if ((0, import_library.isMap)(node))
      result = this.#map(node, depth);
    else if ((0, import_library.isSeq)(node)) {
      const items = node.items.map((item) => this.read(item, depth + 1));
      result = { json: `[${items.map(({ json }) => json)}]`, value: items.map(({ value }) => value), offset, items };
    } else
      result = { ...this.#scalar(node), offset, scalar: node };
    if (node.anchor && !this.#anchors.has(node.anchor))
      this.#anchors.set(node.anchor, result);
    return result;
  }
  #alias(name, offset) {
    const node = this.#anchors.get(name) ?? this.#refuse(`YAML takes a * for an alias, but no such anchor ends before it; if it is text, ${import_syntax.IN_QUOTES}`, offset);
    this.#aliased += node.json.length;
    if (this.#aliased > MAX_ALIASED)
      this.#refuse("the aliases stand for more than 4 MiB", offset);
    return node;
  }
  #scalar({ value, source, range: [offset] }) {
    if (value === null && !source && /^#\S/.test(this.text.slice(offset, offset + 2)))
      this.#refuse(`YAML takes a # for a comment, which leaves no value; ${import_syntax.IN_QUOTES}`, offset);
    if (typeof value !== "number" && typeof value !== "bigint")
      return { json: JSON.stringify(value), value };
    if (/^(\+|-?0)\d/.test(source))
      this.#refuse("a number loses a + or 0 at its start; remove that or, if this is text, put it in quotes", offset);
    if (typeof value === "bigint") {
      if (value !== BigInt.asIntN(64, value))
        this.#refuse("a whole number has at most 64 bits; if this is text, put it in quotes", offset);
      return { json: `${value}`, value: Number.isSafeInteger(Number(value)) ? Number(value) : value };
    }
    if (!Number.isFinite(value))
      this.#refuse("a number must be finite; if this is text, put it in quotes", offset);
    return { json: JSON_NUMBER.test(source) ? source : `${value}`.replace(/^-?\d+$/, "$&.0"), value };
  }
  /** Each of these is a piece of a value, or a comment, that YAML has taken for a name. */
  #checkPlainName(name, offset, isInBraces) {
    if (name.endsWith(":"))
      this.#refuse(`YAML takes a colon at the end for the end of a name; ${import_syntax.IN_QUOTES}`, offset);
    if (/^[^(]*\)/.test(name) && isInBraces)
      this.#refuse(`inside { } a comma ends a value, so ${import_syntax.IN_QUOTES}`, offset);
    if (/^\/[/*]/.test(name))
      this.#refuse("a comment starts with #", offset);
    if (/^\s/.test(name))
      this.#refuse(`this is ${import_syntax.SPECIAL_SPACE}`, offset);
  }
  #map(map, depth) {
    const members = /* @__PURE__ */ new Map();
    let merged;
    for (const { key, value } of map.items) {
      const { source: name, type, range } = key;
      const [nameOffset] = range;
      if (!value)
        this.#refuse(map.flow ? `this has no ": ", so YAML takes it for a name with no value; inside { } a comma ends a value, so ${import_syntax.IN_QUOTES}` : `YAML takes a ? at the start for a name with no value; ${import_syntax.IN_QUOTES}`, nameOffset);
      if (type === import_library.Scalar.PLAIN)
        this.#checkPlainName(name, nameOffset, map.flow === true);
      const isMerge = type === import_library.Scalar.PLAIN && name === "<<";
      if (isMerge ? merged : members.has(name))
        this.#refuse("the name is repeated", nameOffset);
      const member = this.read(value, depth + 1);
      if (!isMerge)
        members.set(name, { ...member, nameOffset });
      else
        merged = member.items ?? [member];
      if (isMerge && merged?.some((each) => !each.members))
        this.#refuse("<< takes a map, or a list of maps", nameOffset);
    }
    for (const [name, member] of merged?.flatMap((each) => [...each.members ?? []]) ?? [])
      if (!members.has(name))
        members.set(name, member);
    return {
      json: `{${[...members].map(([name, { json }]) => `${JSON.stringify(name)}:${json}`)}}`,
      value: Object.fromEntries([...members].map(([name, { value }]) => [name, value])),
      offset: map.range[0],
      members
    };
  }
}
function readYaml(text) {
  const root = (0, import_syntax.parseYaml)(text);
  if (!root)
    throw new import_positions.YamlError("it is empty", text, 0);
  return new Reader(text).read(root, 0);
}
