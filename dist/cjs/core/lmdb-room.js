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
  shortageOf: () => shortageOf,
  tryRoom: () => tryRoom
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_node_fs = require("node:fs");
var import_node_os = require("node:os");
var import_node_path = require("node:path");
const SHORTAGES = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "a file has reached the largest size that the system allows"
};
function shortageOf(error) {
  const code = error?.code;
  const names = Object.keys(SHORTAGES);
  const name = names.find((each) => code === each || code === import_node_os.constants.errno[each]);
  return name && SHORTAGES[name];
}
function tryRoom(folder, position, size, use) {
  const path = (0, import_node_path.join)(folder, `room-${(0, import_node_crypto.randomUUID)()}`);
  const file = (0, import_node_fs.openSync)(path, "wx", 436);
  try {
    try {
      const zeros = Buffer.alloc(size);
      for (let done = 0; done < size; )
        done += (0, import_node_fs.writeSync)(file, zeros, done, size - done, position + done);
    } finally {
      (0, import_node_fs.closeSync)(file);
    }
    use?.(path);
  } finally {
    (0, import_node_fs.rmSync)(path, { force: true });
  }
}
