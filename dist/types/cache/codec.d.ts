import type { Keyring } from "../secrets/envelope.js";
import { type Serializer } from "./serializers.js";
/** This is a tag's key, and the random value that it had before the entry was made. Deleting the tag changes that value. */
export type Stamp = [key: string, token: string];
/** This is a cached value, with its lifetime and its tags. */
export interface Entry {
    value: unknown;
    /** The time is in Unix milliseconds. It may be served stale for `stale` after that. */
    freshUntil: number;
    ttl: number;
    stale: number;
    stamps: Stamp[];
}
/** Packs, compresses and seals entries. */
export declare class Codec {
    #private;
    private readonly compressAbove;
    private readonly keyring;
    private readonly serializer?;
    constructor(compressAbove: number, keyring: Keyring | undefined, serializer?: Serializer | undefined);
    get seals(): boolean;
    encode(key: string, entry: Entry): Buffer;
    /** Reads an entry. It returns undefined if it is damaged, is another serializer's, or no key opens it. `size` is before compression. */
    decode(key: string, bytes: Uint8Array): (Entry & {
        size: number;
    }) | undefined;
}
