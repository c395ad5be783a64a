// This file makes the keys of a storage, as docs/formats.md gives them.
import { randomBytes } from "node:crypto";
/** This is the first byte of the root. */
export const FORMAT = { sealed: 1, plaintext: 2 };
export const ROOT_KEY = Buffer.from("v");
export const NOTHING = Buffer.alloc(0);
const HEAD = "c";
const SPACE = Buffer.from("s");
/** No UTF-8 has this byte, so it is past every name and id. */
const PAST = Buffer.of(0xff);
export const HEADS = [Buffer.from(HEAD), Buffer.concat([Buffer.from(HEAD), PAST])];
export function headKey(collection) {
    return Buffer.from(HEAD + collection);
}
export function collectionOf(key) {
    return key.toString("utf8", HEAD.length);
}
/** A space holds a collection's documents, or one index. Its name is never used again, so it can be emptied at leisure. */
export function newSpace() {
    return randomBytes(8).toString("hex");
}
/** Makes keys that are a prefix and an id. */
export class KeySpan {
    #prefix;
    constructor(prefix) {
        this.#prefix = prefix;
    }
    static of(space, hash = NOTHING) {
        return new KeySpan(Buffer.concat([SPACE, Buffer.from(space, "hex"), hash]));
    }
    keyOf(id) {
        return Buffer.concat([this.#prefix, typeof id === "string" ? Buffer.from(id) : id]);
    }
    idOf(key) {
        return key.subarray(this.#prefix.length);
    }
    /** Returns the range from that id on. */
    range(first = NOTHING) {
        return [this.keyOf(first), this.keyOf(PAST)];
    }
}
/** Returns the range of every key of a space, where hashes too may follow its name. */
export function wholeSpace(space) {
    return [KeySpan.of(space).keyOf(NOTHING), KeySpan.of(space).keyOf(Buffer.alloc(64, 0xff))];
}
