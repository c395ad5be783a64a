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
  ExpiringTable: () => ExpiringTable
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_texts = require("./texts.js");
const WITNESSES = 1024;
const NEVER = 2 ** 63;
const AT = { expiry: 0, size: 8, hash: 12, keyLength: 16, valueLength: 20, key: 24 };
const UNIT = 8;
const GONE = -1;
const FEWEST_SLOTS = 16;
let stamps = 0n;
let factors = new Int32Array(0);
function hashOf({ bytes, start, length }) {
  if (length > factors.length) {
    const more = new Int32Array(new Uint8Array((0, import_node_crypto.randomBytes)(4 * (length + 256))).buffer);
    more.set(factors);
    factors = more;
  }
  let sum = 0;
  for (let i = 0; i < length; i++)
    sum = sum + Math.imul(factors[i], bytes[start + i] + 1) | 0;
  sum = Math.imul(sum ^ sum >>> 16, 2246822507);
  return sum ^ sum >>> 15;
}
class ExpiringTable {
  stamp = ++stamps;
  /** This includes what has expired, but has not been swept yet. */
  size = 0;
  /** Each slot is a key's hash, and where its entry is, in units. No entry is at 0. At most half are taken. */
  #slots = new Int32Array(2 * FEWEST_SLOTS);
  #slotsTaken = 0;
  #bytes = Buffer.alloc(0);
  #view = new DataView(this.#bytes.buffer);
  #end = UNIT;
  #liveBytes = 0;
  #writesLeft = WITNESSES;
  #earliest = NEVER;
  /** What it returns is good until the next `put`. */
  get(key, now) {
    const entry = this.#entryIn(this.#slotOf(key, hashOf(key)));
    if (!this.#isInUse(entry) || this.#view.getFloat64(entry + AT.expiry, true) < now)
      return void 0;
    return { bytes: this.#bytes, start: entry + AT.key + key.length, length: this.#read(entry, AT.valueLength) };
  }
  /** With no value, it deletes the key. */
  put(key, value, expiry, now) {
    const hash = hashOf(key);
    let entry = this.#entryIn(this.#slotOf(key, hash));
    const wanted = AT.key + key.length + (value?.length ?? 0);
    const size = this.#isInUse(entry) ? this.#read(entry, AT.size) : 0;
    const fits = value && wanted <= size && size <= 4 * wanted;
    if (size && !fits)
      this.#drop(entry);
    if (value) {
      if (!fits)
        entry = this.#add(key, hash, size ? 1.5 * wanted : wanted);
      this.#view.setFloat64(entry + AT.expiry, expiry, true);
      this.#view.setInt32(entry + AT.valueLength, value.length, true);
      (0, import_texts.copy)(value.bytes, value.start, value.length, this.#bytes, entry + AT.key + key.length);
    }
    if (expiry === NEVER)
      return;
    if (this.#writesLeft <= WITNESSES)
      this.#earliest = Math.min(this.#earliest, now);
    if (!--this.#writesLeft)
      this.sweep(this.#earliest);
  }
  sweep(time) {
    for (let entry = UNIT; entry < this.#end; entry += this.#read(entry, AT.size))
      if (this.#isInUse(entry) && this.#view.getFloat64(entry + AT.expiry, true) < time)
        this.#drop(entry);
    if (8 * this.#liveBytes < this.#bytes.length)
      this.#repack(0);
    this.#writesLeft = Math.max(this.size, WITNESSES);
    this.#earliest = NEVER;
  }
  #read(entry, field) {
    return this.#view.getInt32(entry + field, true);
  }
  #entryIn(slot) {
    return UNIT * (this.#slots[slot + 1] >>> 0);
  }
  #isInUse(entry) {
    return entry > 0 && this.#read(entry, AT.valueLength) !== GONE;
  }
  #hasKey(entry, { bytes, start, length }) {
    if (this.#read(entry, AT.keyLength) !== length)
      return false;
    const own = this.#bytes;
    for (let i = 0; i < length; i++)
      if (own[entry + AT.key + i] !== bytes[start + i])
        return false;
    return true;
  }
  /** Returns the slot that has the key, or else a free one for it. With no key, it finds a free one. */
  #slotOf(key, hash) {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = 2 * hash & mask;
    while (slots[slot + 1] && !(key && slots[slot] === hash && this.#hasKey(this.#entryIn(slot), key)))
      slot = slot + 2 & mask;
    return slot;
  }
  #link(slot, entry) {
    if (!this.#slots[slot + 1])
      this.#slotsTaken++;
    this.#slots[slot] = this.#read(entry, AT.hash);
    this.#slots[slot + 1] = entry / UNIT;
  }
  /** The entry keeps its key and its slot until the next repacking. */
  #drop(entry) {
    this.#view.setInt32(entry + AT.valueLength, GONE, true);
    this.#liveBytes -= this.#read(entry, AT.size);
    this.size--;
  }
  #add(key, hash, least) {
    const size = UNIT * Math.ceil(least / UNIT);
    if (this.#end + size > this.#bytes.length || 4 * this.#slotsTaken >= this.#slots.length)
      this.#repack(size);
    const entry = this.#end;
    this.#view.setInt32(entry + AT.size, size, true);
    this.#view.setInt32(entry + AT.hash, hash, true);
    this.#view.setInt32(entry + AT.keyLength, key.length, true);
    (0, import_texts.copy)(key.bytes, key.start, key.length, this.#bytes, entry + AT.key);
    this.#link(this.#slotOf(key, hash), entry);
    this.#end += size;
    this.#liveBytes += size;
    this.size++;
    return entry;
  }
  /** Copies the entries that are in use to a new buffer, which has room for as many again, and for `more` bytes. */
  #repack(more) {
    const bytes = Buffer.allocUnsafeSlow(UNIT + 2 * this.#liveBytes + more);
    const slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(FEWEST_SLOTS + 3 * this.size)));
    let end = UNIT;
    for (let entry = UNIT; entry < this.#end; entry += this.#read(entry, AT.size))
      if (this.#isInUse(entry))
        end += this.#bytes.copy(bytes, end, entry, entry + this.#read(entry, AT.size));
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
    this.#end = end;
    this.#slots = slots;
    this.#slotsTaken = 0;
    for (let entry = UNIT; entry < end; entry += this.#read(entry, AT.size))
      this.#link(this.#slotOf(void 0, this.#read(entry, AT.hash)), entry);
  }
}
