// This file writes a value that `checkValue` has accepted.
import { types } from "node:util";
import { isAggregate, isError } from "../errors.js";
import { isPlainObject } from "../json-objects.js";
import { BINARY_CODES, Extension, FIRST_RECORD, Token } from "./format.js";
/** Up to this length, copying text by hand is quicker than a call into Node. */
const SHORT_TEXT = 31;
const FIXED_SIZES = [1, 2, 4, 8, 16];
class Writer {
    #bytes = Buffer.allocUnsafe(512);
    #end = 0;
    /** Holds the number of each list of names that has been written. */
    #records;
    constructor(withRecords) {
        this.#records = withRecords ? new Map() : undefined;
    }
    get written() {
        return this.#bytes.subarray(0, this.#end);
    }
    /** Makes room for more bytes, and returns where they go. It may replace `#bytes`. */
    #claim(size) {
        const start = this.#end;
        this.#end += size;
        if (this.#end > this.#bytes.length) {
            const larger = Buffer.allocUnsafe(this.#end + this.#bytes.length);
            this.#bytes.copy(larger, 0, 0, start);
            this.#bytes = larger;
        }
        return start;
    }
    #byte(byte) {
        const at = this.#claim(1);
        this.#bytes[at] = byte;
    }
    /** Writes the low bytes of a 32-bit integer of either sign, the highest first. */
    #integer(value, size) {
        for (let shift = 8 * (size - 1); shift >= 0; shift -= 8)
            this.#byte(value >>> shift);
    }
    #raw(bytes) {
        const at = this.#claim(bytes.length);
        this.#bytes.set(bytes, at);
    }
    /** Writes the narrowest of a family's forms of 8, 16 and 32 bits that holds `magnitude`. */
    #sized(token8, value, magnitude = value) {
        const form = magnitude < 0x100 ? 0 : magnitude < 0x10000 ? 1 : 2;
        this.#byte(token8 + form);
        this.#integer(value, 1 << form);
    }
    /** Arrays and maps have no form of 8 bits. */
    #count(fixed, token16, count) {
        if (count < 16)
            this.#byte(fixed + count);
        else
            this.#sized(token16 - 1, count, Math.max(count, 0x100));
    }
    #extension(type, size) {
        const form = FIXED_SIZES.indexOf(size);
        if (form < 0)
            this.#sized(Token.extension8, size);
        else
            this.#byte(Token.fixExtension1 + form);
        this.#byte(type);
    }
    #marker(type, data = 0) {
        this.#extension(type, 1);
        this.#byte(data);
    }
    #number(value) {
        if (value >>> 0 === value) {
            if (value < (this.#records ? FIRST_RECORD : Token.fixMap))
                this.#byte(value);
            else
                this.#sized(Token.unsigned8, value);
        }
        else if (value >> 0 !== value) {
            this.#byte(Token.double);
            const at = this.#claim(8);
            this.#bytes.writeDoubleBE(value, at);
        }
        else if (value >= Token.fixNegative - 0x100)
            this.#byte(value);
        else
            this.#sized(Token.signed8, value, 2 * ~value);
    }
    #bigint(value) {
        let size = 8;
        if (BigInt.asIntN(64, value) === value)
            this.#byte(Token.signed64);
        else if (BigInt.asUintN(64, value) === value)
            this.#byte(Token.unsigned64);
        else {
            // One digit more leaves room for the sign.
            size = 8 * Math.ceil(((value < 0 ? ~value : value).toString(16).length + 1) / 16);
            this.#extension(Extension.bigint, size);
        }
        const digits = BigInt.asUintN(8 * size, value).toString(16);
        this.#raw(Uint8Array.fromHex(digits.padStart(2 * size, "0")));
    }
    /** Writes nothing, and returns false, unless the text is ASCII. */
    #shortText(text) {
        const start = this.#claim(1 + text.length);
        const bytes = this.#bytes;
        let bits = 0;
        bytes[start] = Token.fixText + text.length;
        for (let index = 0; index < text.length; index++)
            bits |= bytes[start + 1 + index] = text.charCodeAt(index);
        if (bits >= 0x80)
            this.#end = start;
        return bits < 0x80;
    }
    #text(text) {
        if (text.length <= SHORT_TEXT && this.#shortText(text))
            return;
        const size = Buffer.byteLength(text);
        if (size <= SHORT_TEXT)
            this.#byte(Token.fixText + size);
        else
            this.#sized(Token.text8, size);
        const at = this.#claim(size);
        this.#bytes.write(text, at);
    }
    #array(items) {
        this.#count(Token.fixArray, Token.array16, items.length);
        for (let index = 0; index < items.length; index++)
            this.value(items[index]);
    }
    #marked(type, items) {
        this.#marker(type);
        this.#array(items);
    }
    /** Uses MessagePack's timestamp of 96 bits, which holds any date. An invalid one has a single byte. */
    #date(time) {
        if (Number.isNaN(time))
            return void this.#marker(Extension.date, 0xff);
        const seconds = Math.floor(time / 1000);
        this.#extension(Extension.date, 12);
        this.#integer((time - 1000 * seconds) * 1e6, 4);
        this.#integer(Math.floor(seconds / 2 ** 32), 4);
        this.#integer(seconds, 4);
    }
    #binary(value) {
        const bytes = ArrayBuffer.isView(value)
            ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
            : new Uint8Array(value);
        if (Buffer.isBuffer(value))
            this.#sized(Token.bytes8, bytes.length);
        else {
            this.#extension(Extension.binary, 1 + bytes.length);
            this.#byte(BINARY_CODES[Reflect.get(value, Symbol.toStringTag)]);
        }
        this.#raw(bytes);
    }
    #names(records, names) {
        const key = JSON.stringify(names);
        const known = records.get(key);
        if (known)
            return void this.#byte(known);
        // Once the numbers run out, they are given out afresh.
        if (FIRST_RECORD + records.size === Token.fixMap)
            records.clear();
        const number = FIRST_RECORD + records.size;
        records.set(key, number);
        this.#marker(Extension.record, number);
        this.#array(names);
    }
    #members(object) {
        const names = Object.keys(object);
        if (this.#records)
            this.#names(this.#records, names);
        else
            this.#count(Token.fixMap, Token.map16, names.length);
        for (const name of names) {
            if (!this.#records)
                this.#text(name);
            this.value(object[name]);
        }
    }
    #object(value) {
        if (Array.isArray(value))
            this.#array(value);
        else if (isPlainObject(value))
            this.#members(value);
        else if (types.isDate(value))
            this.#date(value.getTime());
        else if (types.isMap(value)) {
            this.#count(Token.fixMap, Token.map16, value.size);
            for (const pair of value)
                for (const item of pair)
                    this.value(item);
        }
        else if (types.isSet(value))
            this.#marked(Extension.set, [...value]);
        else if (types.isRegExp(value))
            this.#marked(Extension.pattern, [value.source, value.flags]);
        else if (ArrayBuffer.isView(value) || types.isArrayBuffer(value))
            this.#binary(value);
        else if (isError(value)) {
            const parts = [value.name, value.message, value.cause];
            this.#marked(Extension.error, isAggregate(value) ? [...parts, value.errors] : parts);
        }
        else
            this.#members(value);
    }
    value(value) {
        if (typeof value === "string")
            this.#text(value);
        else if (typeof value === "number")
            this.#number(value);
        else if (typeof value === "boolean")
            this.#byte(value ? Token.true : Token.false);
        else if (typeof value === "bigint")
            this.#bigint(value);
        else if (value === undefined)
            this.#marker(Extension.undefined);
        else if (value === null)
            this.#byte(Token.null);
        else
            this.#object(value);
    }
}
/** Without records, objects are MessagePack's maps, which leaves nothing for a Map. */
export function write(value, withRecords) {
    const writer = new Writer(withRecords);
    writer.value(value);
    return writer.written;
}
