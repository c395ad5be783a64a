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
  IN_QUOTES: () => IN_QUOTES,
  SPECIAL_SPACE: () => SPECIAL_SPACE,
  TOO_DEEP: () => TOO_DEEP,
  parseYaml: () => parseYaml
});
module.exports = __toCommonJS(stdin_exports);
var import_library = require("./library.js");
var import_positions = require("./positions.js");
const IN_QUOTES = "put the whole value in quotes";
const SPECIAL_SPACE = "a no-break or other special space, which YAML takes for text; use a plain one";
const TOO_DEEP = "it is nested too deeply";
const COLON = `YAML takes a colon and a space for the end of a name; if it is part of a value, as in a ? b : c, ${IN_QUOTES}`;
const REASONS = {
  BAD_DQ_ESCAPE: "in double quotes, YAML takes a backslash for an escape; double it, or use single quotes or a | block",
  BAD_SCALAR_START: `YAML reserves this character at the start of a value; ${IN_QUOTES}`,
  BLOCK_AS_IMPLICIT_KEY: `${COLON}, and otherwise check the indentation`,
  BLOCK_IN_FLOW: `${COLON}, and otherwise look for a missing comma`,
  MULTILINE_IMPLICIT_KEY: `a name here lacks its ": "; if this goes on from the line above, indent it further`,
  MULTIPLE_DOCS: "a second document starts here, and there can be only one",
  NON_STRING_KEY: `a name must be text; if this is part of a value, ${IN_QUOTES}`,
  RESOURCE_EXHAUSTION: TOO_DEEP,
  TAB_AS_INDENT: "YAML is indented with spaces, not tabs"
};
function reasonOf({ code, message, pos: [at] }, text) {
  if (/^\s*```/.test(text))
    return "this is Markdown; remove the lines with ```";
  if (/^\s*\/[/*]/.test(text.slice(at)))
    return "a comment starts with #";
  const special = /^[^#"'\n]*?[^\S \t\n]/m.exec(text);
  if (special)
    return `line ${(0, import_positions.positionAt)(text, special.index).line} has ${SPECIAL_SPACE}`;
  const known = REASONS[code];
  if (known)
    return known;
  if (/^Unexpected flow-\w+-start|^Missing , /.test(message) && /[[{]/.test(text.charAt(at)))
    return `inside { } or [ ], YAML ends a value at a bracket; ${IN_QUOTES}, or add a missing comma`;
  if (/^Unexpected .*(at node end|token)/.test(message) && /["'\]}] *$/.test(text.slice(Math.max(0, at - 80), at)))
    return `YAML ends a value at its closing quote or bracket; if more belongs to it, ${IN_QUOTES}`;
  if (/^Flow .* end with a/.test(message))
    return "a { or [ before this is not closed: it lacks its end, a # comment hides that, or a line of it is indented too little";
  if (/^(Sequence item without|All \w+ items must start)/.test(message))
    return "this line is not indented as the others of its map or list are";
  const cause = message.replace(/(?<=\w): .*/s, "").replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
  return /^missing ,/.test(cause) ? `${cause}; if this is part of a value, ${IN_QUOTES}` : cause;
}
function refuseTagsAndDirectives(text) {
  let at = 0;
  let isScalar = false;
  for (const token of new import_library.Lexer().lex(text)) {
    const type = isScalar ? "scalar-text" : import_library.CST.tokenType(token);
    isScalar = type === "scalar";
    if (type === "tag" && token !== "!!str")
      throw new import_positions.YamlError(`YAML takes a ! at the start of a value for a tag; ${IN_QUOTES}`, text, at);
    if (type === "directive-line" && !/^%YAML\s+1\.2$/.test(token))
      throw new import_positions.YamlError("only YAML 1.2 is read, in which on and NO are text; remove this line", text, at);
    if (!isScalar && type !== "doc-mode" && type !== "flow-error-end")
      at += token.length;
  }
}
function parseYaml(text) {
  refuseTagsAndDirectives(text);
  try {
    const options = { intAsBigInt: true, stringKeys: true, uniqueKeys: false, prettyErrors: false };
    const { contents, errors } = (0, import_library.parseDocument)(text, options);
    const [first] = errors;
    if (first)
      throw new import_positions.YamlError(reasonOf(first, text), text, first.pos[0]);
    return contents;
  } catch (error) {
    throw error instanceof RangeError ? new import_positions.YamlError(TOO_DEEP, text, 0) : error;
  }
}
