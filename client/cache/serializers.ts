// This file has the ways to turn a cached value into bytes, other than the codec's own MessagePack.

import { types } from "node:util";
import { ValidationError } from "../core/errors.js";
import { stringify } from "../core/json.js";
import { checkValue } from "../core/packing/check.js";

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

const JSON_SERIALIZER: Serializer = {
  name: "json",
  serialize(value) {
    checkValue(value, { refusesToJson: true });
    return stringify(value, "it");
  },
  deserialize: (bytes) => JSON.parse(bytes.toString()),
};

/** Returns undefined for MessagePack. */
export function serializerOf(choice: SerializerChoice = "messagepack"): Serializer | undefined {
  if (choice === "messagepack") return undefined;
  if (choice === "json") return JSON_SERIALIZER;
  if (typeof choice?.serialize !== "function" || typeof choice.deserialize !== "function")
    throw new ValidationError('serializer must be "messagepack", "json", or have name, serialize and deserialize');
  if (typeof choice.name !== "string" || !/^[!-~]{1,64}$/.test(choice.name) || choice.name === JSON_SERIALIZER.name)
    throw new ValidationError(`a serializer's name is 1 to 64 ASCII characters with no space, other than "json"`);
  return choice;
}

export function serialized(serializer: Serializer, value: unknown): Buffer {
  const result = serializer.serialize(value);
  if (typeof result === "string" ? result.isWellFormed() : types.isUint8Array(result)) return Buffer.from(result);
  throw new ValidationError(`the serializer ${serializer.name} gave neither a Uint8Array nor well-formed text`);
}
