// This file keeps the service tokens of one environment, as docs/formats.md lays them out. A token is a private key, and only its
// public half is stored. So new keys can be wrapped for a token without it, and an old key reveals nothing that unwraps them.
import { createPrivateKey, createPublicKey, decapsulate, encapsulate, generateKeyPairSync, } from "node:crypto";
import { Script } from "../connections/link.js";
import { ConflictError, DecryptionError, MissingSecretError, ValidationError } from "../core/errors.js";
import { Keyring } from "./envelope.js";
import { KEY_SIZE } from "./key-file.js";
import { openRecord, sealRecord } from "./records.js";
const FORMAT = 1;
/** It is too short to be a token or a key that was given in the wrong place. */
const NAME = /^\w[\w-]{0,30}$/;
const TOKEN = /^weir1\.([\w-]{1,31})\.([0-9a-f]{64})$/;
const ENCAPSULATION_SIZE = 32;
const CURVE = { asymmetricKeyType: "x25519" };
/** ARGV has the name, its record as it was read, its new one, and the field and value of its wrapped keys. */
const PUT = new Script(`
if (redis.call('HGET', KEYS[1], ARGV[1]) or '') ~= ARGV[2] then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], ARGV[3], ARGV[4], ARGV[5])
return 1`);
/**
 * It starts with the environment's key, so the same rights cover it. It ends as a history's key does, by which `weir rotate` of any
 * release knows to leave it to the client. No secret's name has braces, so it is no history's key.
 */
const hashOf = (environmentKey) => `${environmentKey}:secrets:{service:tokens}:v1`;
const wrappedField = (name) => `${name}:keys`;
function checkName(name) {
    if (typeof name !== "string" || !NAME.test(name))
        throw new ValidationError("a token's name is 1 to 31 letters, digits, _ or -, and does not start with -");
}
/** The envelope comes first, so that no tool takes the field for plaintext. */
function wrap(publicKey, place, keys) {
    const recipient = createPublicKey({ key: Buffer.from(publicKey, "hex"), format: "raw-public", ...CURVE });
    const { sharedKey, ciphertext } = encapsulate(recipient);
    return Buffer.concat([new Keyring([sharedKey]).seal(Buffer.concat([Buffer.of(FORMAT), ...keys]), place), ciphertext]);
}
function unwrap(privateKey, place, wrapped) {
    try {
        const sharedKey = decapsulate(privateKey, wrapped.subarray(-ENCAPSULATION_SIZE));
        return new Keyring([sharedKey]).open(wrapped.subarray(0, -ENCAPSULATION_SIZE), place);
    }
    catch {
        throw new DecryptionError("the service token is mistyped or was replaced, or its record is damaged");
    }
}
/** Returns a function that fetches the keys that a token wraps now. It throws once the token is revoked. */
export function unwrapper(token, link, environmentKey, read) {
    const [, name, secret] = (typeof token === "string" && TOKEN.exec(token.trim())) || [];
    if (!name || !secret)
        throw new ValidationError("the service token is missing, cut short, or is not one; it starts with weir1.");
    const privateKey = createPrivateKey({ key: Buffer.from(secret, "hex"), format: "raw-private", ...CURVE });
    const [key, field] = [hashOf(environmentKey), wrappedField(name)];
    return async () => {
        const wrapped = (await read(key)).get(field);
        if (!wrapped)
            throw new DecryptionError(`the service token was revoked, or is not for ${environmentKey}`);
        const plain = unwrap(privateKey, { key: link.fullName(key), field }, wrapped);
        if (plain[0] !== FORMAT)
            throw new DecryptionError("a newer Weir wrote the service token's keys");
        const keys = [];
        for (let at = 1; at < plain.length; at += KEY_SIZE)
            keys.push(plain.subarray(at, at + KEY_SIZE));
        return new Keyring(keys);
    };
}
/** Makes, lists and revokes tokens, for someone who has the keys. */
export class Tokens {
    #keys;
    #link;
    #key;
    #read;
    keyring;
    constructor(keys, link, environmentKey, read) {
        this.#keys = keys;
        this.#link = link;
        this.#key = hashOf(environmentKey);
        this.#read = read;
        this.keyring = new Keyring(keys);
    }
    /** The record is sealed, so nobody who lacks the keys can have them wrapped for a public key of their own. */
    #put(name, { at, publicKey }, old) {
        const [key, field] = [this.#link.fullName(this.#key), wrappedField(name)];
        const record = sealRecord(this.keyring, { key, field: name }, { at, publicKey, keyIds: this.keyring.ids });
        const wrapped = wrap(publicKey, { key, field }, this.#keys);
        return this.#link.run(PUT, [this.#key], [name, old, record, field, wrapped]);
    }
    async #records() {
        const fields = [...(await this.#read(this.#key))].filter(([name]) => NAME.test(name));
        return fields.map(([name, sealed]) => ({
            name,
            sealed,
            record: openRecord(this.keyring, { key: this.#link.fullName(this.#key), field: name }, sealed),
        }));
    }
    async create(name) {
        checkName(name);
        const pair = generateKeyPairSync("x25519");
        const publicKey = pair.publicKey.export({ format: "raw-public" }).toString("hex");
        if (!(await this.#put(name, { at: Date.now(), publicKey }, "")))
            throw new ConflictError(`there is already a token named ${name}; revoke it, or choose another name`);
        return `weir1.${name}.${pair.privateKey.export({ format: "raw-private" }).toString("hex")}`;
    }
    async list() {
        return (await this.#records())
            .map(({ name, record: { at, keyIds } }) => ({ name, at: new Date(at), keyIds }))
            .sort((a, b) => (a.name < b.name ? -1 : 1));
    }
    async revoke(name) {
        checkName(name);
        if (!(await this.#link.call("HDEL", this.#key, name, wrappedField(name))))
            throw new MissingSecretError(`there is no token named ${name}`);
    }
    /** Makes every token wrap these keys and no others. One that is revoked meanwhile stays revoked. */
    async rotate() {
        for (const { name, sealed, record } of await this.#records())
            if (`${record.keyIds}` !== `${this.keyring.ids}`)
                await this.#put(name, record, sealed);
    }
}
