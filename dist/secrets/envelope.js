// This is the envelope of docs/formats.md, on node:crypto. It opens what the module seals, and the reverse.
import { createCipheriv, createDecipheriv, createSecretKey, hkdfSync, randomBytes, } from "node:crypto";
import { DecryptionError, ValidationError } from "../core/errors.js";
import { DEFAULT_CIPHER } from "./default-cipher.js";
import { KEY_SIZE } from "./key-file.js";
const MAGIC = 0x01f757;
const CHACHA = 0x01;
const BOUND = 0x02;
const FIELD = 0x10;
const AT = { flags: 3, keyId: 4, salt: 8, counter: 24, body: 32 };
const TAG_SIZE = 16;
export const SMALLEST_ENVELOPE = AT.body + TAG_SIZE;
/** This is the first byte of the counter. The module counts from 0, and never gets this far. */
const CLIENT_MARK = 0x80;
const SUBKEY_BYTES = 2 ** 36;
const MESSAGE_COST = 256;
const KEPT_SUBKEYS = 256;
function derive(key, salt, info) {
    return Buffer.from(hkdfSync("sha256", key, salt, info, KEY_SIZE));
}
export function keyIdOf(key) {
    return derive(createSecretKey(key), Buffer.alloc(0), "weir key id").toString("hex", 0, 4);
}
/** Returns whether the bytes start as an envelope does. It says nothing of their being authentic. */
export function isEnvelope(bytes) {
    return bytes.length >= SMALLEST_ENVELOPE && bytes.readUIntBE(0, 3) === MAGIC;
}
/** Returns the id of the key that sealed an envelope, or undefined for what is no envelope. */
export function sealingKeyIdOf(bytes) {
    return isEnvelope(bytes) ? bytes.toString("hex", AT.keyId, AT.salt) : undefined;
}
export function isMarkedByClient(bytes) {
    return isEnvelope(bytes) && bytes[AT.counter] === CLIENT_MARK;
}
function namesOf(flags, { key = "", field }) {
    return !(flags & BOUND) ? [] : field === undefined ? [key] : [key, field];
}
function cipherOf(envelope) {
    return envelope.readUInt8(AT.flags) & CHACHA ? "chacha20-poly1305" : "aes-256-gcm";
}
/** Returns what a seal is bound to. `envelope` need only have its header. */
function associatedData(envelope, names) {
    const data = Buffer.allocUnsafe(names.reduce((size, name) => size + 8 + Buffer.byteLength(name), AT.body));
    let at = envelope.copy(data, 0, 0, AT.body);
    for (const name of names) {
        if (typeof name !== "string")
            data.set(name, at + 8);
        const length = typeof name === "string" ? data.write(name, at + 8) : name.length;
        at = data.writeUInt32BE(length, data.writeUInt32BE(0, at)) + length;
    }
    return data;
}
const nonce = Buffer.alloc(12);
/** Returns an envelope's nonce, which is good until the next call. */
function nonceOf(envelope) {
    for (let i = 0; i < 8; i++)
        nonce[4 + i] = envelope[AT.counter + i];
    return nonce;
}
/** Holds the keys. The first key seals, and all of them open. */
export class Keyring {
    #keys = new Map();
    #subkeys = new Map();
    #cipher;
    #header = Buffer.alloc(AT.body);
    #counter = 0;
    #sealedBytes = Number.POSITIVE_INFINITY;
    /** With `asModule`, its envelopes lack the mark that says a client sealed them. */
    constructor(keys, cipher = DEFAULT_CIPHER, { asModule = false } = {}) {
        if (!keys.length || keys.some((key) => key.length !== KEY_SIZE))
            throw new ValidationError("a keyring needs at least one key, and each has 32 bytes");
        for (const key of keys)
            this.#keys.set(keyIdOf(key), createSecretKey(key));
        this.#cipher = cipher;
        this.#header[AT.counter] = asModule ? 0 : CLIENT_MARK;
        this.#header.write(this.ids[0], AT.keyId, "hex");
    }
    get ids() {
        return [...this.#keys.keys()];
    }
    /** Returns whether the first key sealed it. */
    isCurrent(envelope) {
        return isEnvelope(envelope) && !envelope.compare(this.#header, AT.keyId, AT.salt, AT.keyId, AT.salt);
    }
    #subkey(header) {
        const cipher = cipherOf(header);
        const name = cipher[0] + header.toString("latin1", AT.keyId, AT.counter);
        let subkey = this.#subkeys.get(name);
        if (!subkey) {
            const id = header.toString("hex", AT.keyId, AT.salt);
            const key = this.#keys.get(id);
            if (!key)
                throw new DecryptionError(`key ${id} is not in the keyring, or the value is damaged`);
            subkey = createSecretKey(derive(key, header.subarray(AT.salt, AT.counter), `weir 1 ${cipher}`));
            if (this.#subkeys.size >= KEPT_SUBKEYS)
                this.#subkeys.clear();
            this.#subkeys.set(name, subkey);
        }
        return subkey;
    }
    seal(plaintext, place = {}) {
        const flags = (this.#cipher === "aes-256-gcm" ? 0 : CHACHA) |
            (place.key === undefined ? 0 : BOUND) |
            (place.field === undefined ? 0 : FIELD);
        const plain = typeof plaintext === "string" ? Buffer.from(plaintext) : plaintext;
        return this.sealAs((MAGIC << 8) | flags, plain, namesOf(flags, place));
    }
    /** Seals for any purpose. `prefix` is the envelope's first four bytes, as a big-endian number. */
    sealAs(prefix, plain, names) {
        const header = this.#header;
        if (this.#sealedBytes + plain.length > SUBKEY_BYTES) {
            randomBytes(AT.counter - AT.salt).copy(header, AT.salt);
            this.#counter = this.#sealedBytes = 0;
        }
        this.#sealedBytes += plain.length + MESSAGE_COST;
        header.writeUIntBE(this.#counter++, AT.counter + 2, 6);
        header.writeInt32BE(prefix);
        const cipher = createCipheriv(cipherOf(header), this.#subkey(header), nonceOf(header), {
            authTagLength: TAG_SIZE,
        });
        cipher.setAAD(associatedData(header, names));
        return Buffer.concat([header, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
    }
    open(envelope, place = {}) {
        if (!isEnvelope(envelope))
            throw new DecryptionError("the value is not encrypted, or is damaged");
        const flags = envelope.readUInt8(AT.flags);
        const plain = this.openAs(envelope, namesOf(flags, place));
        if (plain && (flags & ~(CHACHA | BOUND)) === (place.field === undefined ? 0 : FIELD))
            return plain;
        throw new DecryptionError("the value is damaged, or was sealed under another name");
    }
    /** Opens an envelope of any purpose. It returns undefined for one that is not authentic, and throws for want of its key. */
    openAs(envelope, names) {
        const decipher = createDecipheriv(cipherOf(envelope), this.#subkey(envelope), nonceOf(envelope), {
            authTagLength: TAG_SIZE,
        });
        try {
            decipher.setAAD(associatedData(envelope, names)).setAuthTag(envelope.subarray(-TAG_SIZE));
            const plain = decipher.update(envelope.subarray(AT.body, -TAG_SIZE));
            decipher.final();
            return plain;
        }
        catch {
            return undefined;
        }
    }
}
