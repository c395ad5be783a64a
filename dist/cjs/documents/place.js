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
  fill: () => fill
});
module.exports = __toCommonJS(stdin_exports);
const MOST_ROWS = 2e3;
async function fill(target, pages, onWritten) {
  let [batch, size] = [[], 0];
  const flush = async () => {
    const rows = batch;
    [batch, size] = [[], 0];
    if (rows.length)
      await target.write(rows);
    onWritten?.(rows.length);
  };
  try {
    for await (const rows of pages)
      for (const row of rows) {
        size += row[0].length + row[1].length;
        if (batch.push(row) >= MOST_ROWS || size >= target.batchSize)
          await flush();
      }
  } finally {
    await flush();
  }
}
