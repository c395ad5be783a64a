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
  cryptoImports: () => cryptoImports,
  openKeyring: () => openKeyring
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_node_util = require("node:util");
var import_node_worker_threads = require("node:worker_threads");
var import_errors = require("../../core/errors.js");
var import_envelope = require("../../secrets/envelope.js");
var import_key_file = require("../../secrets/key-file.js");
var import_texts = require("./texts.js");
const NOT_AUTHENTIC = -1;
const NO_SUCH_KEY = -2;
const MAX_FILE_SIZE = 64 << 10;
const MAX_KEYS = 64;
const INHERITED = "redis-weir keys";
let keyring;
let ids = [];
function useKeys(keys) {
  keyring = keys && new import_envelope.Keyring(keys, "aes-256-gcm", { asModule: true });
  ids = keyring?.ids ?? [];
  (0, import_node_worker_threads.setEnvironmentData)(INHERITED, keys?.map((key) => Uint8Array.from(key)));
}
useKeys((0, import_node_worker_threads.getEnvironmentData)(INHERITED));
function readKeys(path) {
  const status = (0, import_node_fs.statSync)(path);
  if (!status.isFile())
    throw new Error("it is not a regular file");
  if (status.size > MAX_FILE_SIZE)
    throw new Error(`it is larger than ${MAX_FILE_SIZE >> 10} KiB`);
  const found = (0, import_key_file.parseKeys)((0, import_node_fs.readFileSync)(path));
  if (found.length > MAX_KEYS)
    throw new Error(`it has more than ${MAX_KEYS} keys`);
  if (status.mode & 36 && process.platform !== "win32")
    console.error("Weir: the key file can be read by other users; run chmod 600 on it");
  return found;
}
function causeOf(error) {
  const { errno } = error;
  return errno ? (0, import_node_util.getSystemErrorMessage)(errno).replace(/^./, (first) => first.toUpperCase()) : (0, import_errors.messageOf)(error);
}
function openKeyring(path) {
  useKeys(void 0);
  if ((0, import_key_file.decodeKey)(path))
    throw new Error("keyfile was given a key; give it the name of where the key is kept");
  try {
    useKeys(readKeys(path));
  } catch (error) {
    throw new Error(`keyfile ${path.slice(0, 300).replace(/\p{Cc}/gu, "?")}: ${causeOf(error)}`);
  }
}
function namesOf(...handles) {
  return handles.filter((handle) => handle !== import_texts.NO_TEXT).map((handle) => (0, import_texts.viewOf)((0, import_texts.textAt)(handle)));
}
const cryptoImports = {
  cipher_seal: (plain, _chacha, name, field, prefix) => keyring ? (0, import_texts.addText)((0, import_texts.textOf)(keyring.sealAs(prefix, (0, import_texts.viewOf)((0, import_texts.textAt)(plain)), namesOf(name, field)))) : NO_SUCH_KEY,
  cipher_open(sealed, _chacha, name, field) {
    const envelope = (0, import_texts.viewOf)((0, import_texts.textAt)(sealed));
    if (envelope.length < import_envelope.SMALLEST_ENVELOPE)
      return NOT_AUTHENTIC;
    if (!keyring || !ids.includes((0, import_envelope.sealingKeyIdOf)(envelope) ?? ""))
      return NO_SUCH_KEY;
    const plain = keyring.openAs(envelope, namesOf(name, field));
    return plain ? (0, import_texts.addText)((0, import_texts.textOf)(plain)) : NOT_AUTHENTIC;
  },
  keyring_id: (index) => index in ids ? BigInt(`0x${ids[index]}`) : -1n,
  // The keys are in ordinary memory here, and the instance is dropped when they change.
  memory_protect: () => true
};
