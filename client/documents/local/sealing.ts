// This file chooses how a database stores its records: sealed under its keys, or as plaintext if that is asked for by name.

import { ValidationError } from "../../core/errors.js";
import { type Cipher, Keyring } from "../../secrets/envelope.js";
import { type Keys, readKeys } from "../../secrets/strength.js";

/** Gives a database its keys, or says that it has none. */
export type SealingOptions =
  | { keys: Keys; cipher?: Cipher; plaintext?: false }
  | {
      /** Stores documents with no key, so that whoever can read the files can read and change them. */
      plaintext: true;
      keys?: undefined;
      cipher?: undefined;
    };

/** This is what a database asks of its keys. */
export type Sealing = Pick<Keyring, "ids" | "isCurrent" | "seal" | "open">;

/** Stands in for the keys of a database that has none. */
export const PLAINTEXT: Sealing = {
  ids: [""],
  isCurrent: () => true,
  seal: (text) => Buffer.from(text),
  open: (stored) => stored,
};

const CIPHERS: readonly unknown[] = [undefined, "aes-256-gcm", "chacha20-poly1305"];

export function sealingOf({ keys, cipher, plaintext = false }: SealingOptions): Sealing {
  if (typeof plaintext !== "boolean") throw new ValidationError("plaintext must be true or false");
  if (!CIPHERS.includes(cipher)) throw new ValidationError("cipher must be aes-256-gcm or chacha20-poly1305");
  if (!plaintext) return new Keyring(readKeys(keys as Keys), cipher);
  if (keys !== undefined || cipher !== undefined)
    throw new ValidationError("plaintext: true seals nothing, so it cannot go with keys or cipher");
  return PLAINTEXT;
}
