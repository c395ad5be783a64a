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
  ordered: () => ordered
});
module.exports = __toCommonJS(stdin_exports);
function ordered(backend) {
  const busy = /* @__PURE__ */ new Map();
  function repeat(key, { value, expires }) {
    const ttl = expires - Date.now();
    const write = { value: ttl > 0 ? value : void 0, expires, isRepeat: true };
    send(key, write, ttl).catch(() => {
    });
  }
  async function send(key, write, ttl, signal) {
    const writes = busy.get(key) ?? { pending: /* @__PURE__ */ new Set(), last: write, inDoubt: false };
    busy.set(key, Object.assign(writes, { last: write, inDoubt: false }));
    writes.pending.add(write);
    let isStored = false;
    try {
      await (write.value ? backend.set(key, write.value, ttl, signal) : backend.delete(key, signal));
      isStored = true;
    } finally {
      writes.pending.delete(write);
      writes.inDoubt ||= write.value !== writes.last.value;
      if (!isStored)
        write.value = void 0;
      if (writes.inDoubt && !writes.pending.has(writes.last))
        repeat(key, writes.last);
      else if (!writes.pending.size)
        busy.delete(key);
    }
  }
  return {
    get(key) {
      const writes = busy.get(key);
      if (!writes)
        return backend.get(key);
      const { last, pending } = writes;
      if (last.isRepeat && pending.has(last))
        return Promise.resolve(last.value);
      const outdated = [...pending].flatMap((write) => write !== last && write.value ? [write.value] : []);
      return backend.get(key).then((bytes) => bytes && outdated.some((value) => !Buffer.compare(value, bytes)) ? last.value : bytes);
    },
    set: (key, value, ttl, signal) => send(key, { value, expires: Date.now() + ttl }, ttl, signal),
    delete: (key, signal) => send(key, { value: void 0, expires: 0 }, 0, signal)
  };
}
