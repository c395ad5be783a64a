/** Turns values into bytes and back. Neither method may be asynchronous. */
export interface Serializer {
    /** It is stored with each entry, and an entry of another name is a miss. Change it whenever the format changes. */
    name: string;
    /** Text is stored as UTF-8. */
    serialize(value: unknown): Uint8Array | string;
    deserialize(bytes: Buffer): unknown;
}
/** This is what a cache takes as its `serializer`. */
export type SerializerChoice = "messagepack" | "json" | Serializer;
/** Returns undefined for MessagePack. */
export declare function serializerOf(choice?: SerializerChoice): Serializer | undefined;
export declare function serialized(serializer: Serializer, value: unknown): Buffer;
