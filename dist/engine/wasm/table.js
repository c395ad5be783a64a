// Byte strings by key, each with an expiry, as host/node/table.cc keeps them for the addon. That file explains the sweep.
//
// The entries lie end to end in one buffer, and are found by open addressing. A Map would need a string for each key and
// value, and making and collecting those took a third of a backtest.
import { randomBytes } from "node:crypto";
import { copy } from "./texts.js";
/** A sweep goes by the earliest time of this many writes before it, so that a stray time in the future drops nothing. */
const WITNESSES = 1024;
const NEVER = 2 ** 63;
/** An entry starts with these, and then has its key and room for its value. It starts at a multiple of `UNIT`. */
const AT = { expiry: 0, size: 8, hash: 12, keyLength: 16, valueLength: 20, key: 24 };
const UNIT = 8;
/** This is the length of the value of an entry that is no longer in use. */
const GONE = -1;
const FEWEST_SLOTS = 16;
let stamps = 0n;
/** There is a random factor for each place in a key, as the keys come from traffic that anyone may have written. */
let factors = new Int32Array(0);
function hashOf({ bytes, start, length }) {
    if (length > factors.length) {
        const more = new Int32Array(new Uint8Array(randomBytes(4 * (length + 256))).buffer);
        more.set(factors);
        factors = more;
    }
    let sum = 0;
    for (let i = 0; i < length; i++)
        sum = (sum + Math.imul(factors[i], bytes[start + i] + 1)) | 0;
    // Keys that count upwards must not fill neighbouring slots.
    sum = Math.imul(sum ^ (sum >>> 16), 0x85ebca6b);
    return sum ^ (sum >>> 15);
}
export class ExpiringTable {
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
            return undefined;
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
            // A value that has grown once is likely to grow again.
            if (!fits)
                entry = this.#add(key, hash, size ? 1.5 * wanted : wanted);
            this.#view.setFloat64(entry + AT.expiry, expiry, true);
            this.#view.setInt32(entry + AT.valueLength, value.length, true);
            copy(value.bytes, value.start, value.length, this.#bytes, entry + AT.key + key.length);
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
        let slot = (2 * hash) & mask;
        while (slots[slot + 1] && !(key && slots[slot] === hash && this.#hasKey(this.#entryIn(slot), key)))
            slot = (slot + 2) & mask;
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
        copy(key.bytes, key.start, key.length, this.#bytes, entry + AT.key);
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
            this.#link(this.#slotOf(undefined, this.#read(entry, AT.hash)), entry);
    }
}
