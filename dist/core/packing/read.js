// This file reads what `write` writes, and the other forms of the same values that msgpackr writes.
import { BINARY_CODES, Extension, FIRST_RECORD, Token } from "./format.js";
/** Short ASCII text is cut from a run of bytes that is decoded once, as each call into Node costs more than the cut. */
const SHORT_TEXT = 64;
const RUN = 1024;
const BINARY_CLASSES = new Map(Object.entries(BINARY_CODES).map(([name, code]) => [code, name]));
const ERRORS = new Map([EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError].map((maker) => [maker.name, maker]));
function damaged() {
    throw new Error("the bytes are no packed value");
}
function errorOf([name, message, cause, errors]) {
    if (name === "AggregateError")
        return new AggregateError(errors ?? [], message, { cause });
    const error = new (ERRORS.get(name) ?? Error)(message, { cause });
    if (error.name !== name)
        error.name = name;
    return error;
}
/** Reads MessagePack's timestamps of 32, 64 and 96 bits. Any other size stands for an invalid date. */
function dateOf(data) {
    const at = (seconds, nanoseconds) => new Date(seconds * 1000 + nanoseconds / 1e6);
    if (data.length === 4)
        return at(data.readUInt32BE(0), 0);
    if (data.length === 8)
        return at(data.readUIntBE(3, 5) % 2 ** 34, data.readUInt32BE(0) >>> 2);
    return data.length === 12 ? at(data.readIntBE(6, 6), data.readUInt32BE(0)) : new Date(Number.NaN);
}
function binaryOf(data) {
    const name = BINARY_CLASSES.get(data.readUInt8(0)) ?? damaged();
    const { buffer } = new Uint8Array(data.subarray(1));
    return name === "ArrayBuffer" ? buffer : Reflect.construct(globalThis[name], [buffer]);
}
/** No such member is ever written, and assigning it would replace an object's prototype. */
function memberName(name) {
    return typeof name === "string" && name !== "__proto__" ? name : damaged();
}
class Reader {
    #at = 0;
    #run = "";
    #runStart = 0;
    #bytes;
    /** Holds the names that each record's number stands for. */
    #records;
    constructor(bytes, withRecords) {
        this.#bytes = bytes;
        this.#records = withRecords ? new Map() : undefined;
    }
    get isDone() {
        return this.#at === this.#bytes.length;
    }
    /** Moves past some bytes, and returns where they start. */
    #pass(size) {
        const start = this.#at;
        this.#at += size;
        return this.#at <= this.#bytes.length ? start : damaged();
    }
    #byte() {
        return this.#bytes[this.#at++] ?? damaged();
    }
    /** Forms 0, 1 and 2 have 8, 16 and 32 bits. */
    #unsigned(form) {
        return this.#bytes.readUIntBE(this.#pass(1 << form), 1 << form);
    }
    #raw(size) {
        return this.#bytes.subarray(this.#pass(size), this.#at);
    }
    #text(size) {
        const bytes = this.#bytes;
        const start = this.#pass(size);
        const end = this.#at;
        let bits = size > SHORT_TEXT ? 0x80 : 0;
        for (let at = start; at < end && bits < 0x80; at++)
            bits |= bytes[at];
        if (bits >= 0x80)
            return bytes.toString("utf8", start, end);
        if (end > this.#runStart + this.#run.length) {
            this.#run = bytes.toString("latin1", start, start + RUN);
            this.#runStart = start;
        }
        return this.#run.slice(start - this.#runStart, end - this.#runStart);
    }
    #array(count) {
        const items = [];
        while (items.length < count)
            items.push(this.value());
        return items;
    }
    #list() {
        const items = this.value();
        return Array.isArray(items) ? items : damaged();
    }
    #map(count) {
        if (this.#records) {
            const map = new Map();
            for (let left = count; left > 0; left--)
                map.set(this.value(), this.value());
            return map;
        }
        const object = {};
        for (let left = count; left > 0; left--)
            object[memberName(this.value())] = this.value();
        return object;
    }
    #record(number) {
        const object = {};
        for (const name of this.#records?.get(number) ?? damaged())
            object[name] = this.value();
        return object;
    }
    #extension(size) {
        const type = this.#byte();
        const data = this.#raw(size);
        switch (type) {
            case Extension.undefined:
                return undefined;
            case Extension.date:
                return dateOf(data);
            case Extension.bigint:
                return BigInt.asIntN(8 * size, BigInt(`0x${data.toString("hex")}`));
            case Extension.binary:
                return binaryOf(data);
            case Extension.set:
                return new Set(this.#list());
            case Extension.pattern:
                return new RegExp(...this.#list());
            case Extension.error:
                return errorOf(this.#list());
            case Extension.record:
                this.#records?.set(data.readUInt8(0), this.#list().map(memberName));
                return this.#record(data.readUInt8(0));
            default:
                return damaged();
        }
    }
    /** The tests go up through the tokens, so each has only to bound its family from above. */
    value() {
        const token = this.#byte();
        if (token < Token.fixMap)
            return this.#records && token >= FIRST_RECORD ? this.#record(token) : token;
        if (token < Token.fixArray)
            return this.#map(token - Token.fixMap);
        if (token < Token.fixText)
            return this.#array(token - Token.fixArray);
        if (token < Token.null)
            return this.#text(token - Token.fixText);
        if (token === Token.null)
            return null;
        if (token < Token.bytes8)
            return token < Token.false ? damaged() : token === Token.true;
        if (token < Token.extension8)
            return Buffer.from(this.#raw(this.#unsigned(token - Token.bytes8)));
        if (token < Token.float)
            return this.#extension(this.#unsigned(token - Token.extension8));
        if (token < Token.unsigned8)
            return token === Token.double ? this.#bytes.readDoubleBE(this.#pass(8)) : damaged();
        if (token < Token.unsigned64)
            return this.#unsigned(token - Token.unsigned8);
        if (token === Token.unsigned64)
            return this.#bytes.readBigUInt64BE(this.#pass(8));
        if (token < Token.signed64) {
            const size = 1 << (token - Token.signed8);
            return this.#bytes.readIntBE(this.#pass(size), size);
        }
        if (token === Token.signed64)
            return this.#bytes.readBigInt64BE(this.#pass(8));
        if (token < Token.text8)
            return this.#extension(1 << (token - Token.fixExtension1));
        if (token < Token.array16)
            return this.#text(this.#unsigned(token - Token.text8));
        if (token < Token.map16)
            return this.#array(this.#unsigned(1 + token - Token.array16));
        if (token < Token.fixNegative)
            return this.#map(this.#unsigned(1 + token - Token.map16));
        return token - 0x100;
    }
}
/** Throws unless the bytes are one whole value. Binary data is copied out of them. */
export function read(bytes, withRecords) {
    const reader = new Reader(bytes, withRecords);
    const value = reader.value();
    return reader.isDone ? value : damaged();
}
