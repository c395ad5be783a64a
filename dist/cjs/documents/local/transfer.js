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
  exported: () => exported,
  imported: () => imported,
  placeOf: () => placeOf
});
module.exports = __toCommonJS(stdin_exports);
var import_checked = require("../../commands/checked.js");
var import_errors = require("../../core/errors.js");
var import_lines = require("../../core/lines.js");
var import_options = require("../../core/options.js");
var import_json_lines = require("../json-lines.js");
var import_line_reader = require("../line-reader.js");
var import_place = require("../place.js");
const checkOptions = (0, import_options.optionCheck)("import", { idField: true });
function placeOf(store) {
  return {
    batchSize: 512 << 10,
    count: () => store.size(),
    write: (rows) => store.set(rows),
    async *read() {
      for await (const page of store.texts("{}", {}))
        yield page.map(import_json_lines.storedRow);
    }
  };
}
function exported(store) {
  const chunks = (0, import_json_lines.textOf)(placeOf(store).read());
  return new ReadableStream({
    async pull(controller) {
      const { value } = await chunks.next();
      if (value)
        controller.enqueue(value);
      else
        controller.close();
    },
    cancel: async () => void await chunks.return(void 0)
  });
}
async function* bytesOf(file) {
  for (let at = 0; at < file.size; at += import_lines.CHUNK_SIZE)
    yield Buffer.from(await file.slice(at, at + import_lines.CHUNK_SIZE).arrayBuffer());
}
async function imported(store, file, options = {}) {
  checkOptions(options);
  const { idField } = options;
  if (typeof file?.arrayBuffer !== "function" || typeof file.slice !== "function")
    (0, import_checked.refuse)("what is imported", "a File or a Blob", file);
  if (idField !== void 0 && typeof idField !== "string")
    (0, import_checked.refuse)("idField", "a string", idField);
  const reader = new import_line_reader.LineReader({
    name: "the file",
    idField,
    idOption: "idField",
    warn: (message) => process.emitWarning(message, "WeirWarning")
  });
  const rows = () => reader.rows(bytesOf(file), true);
  let count = 0;
  for await (const some of rows())
    count += some.length;
  if (reader.badCount)
    throw new import_errors.ValidationError(`${reader.complaint}
Nothing was imported`);
  await (0, import_place.fill)(placeOf(store), rows());
  return count;
}
