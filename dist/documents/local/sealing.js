// This file chooses how a database stores its records: sealed under its keys, or as plaintext if that is asked for by name.
import { ValidationError } from "../../core/errors.js";
import { Keyring } from "../../secrets/envelope.js";
import { readKeys } from "../../secrets/strength.js";
/** Stands in for the keys of a database that has none. */
export const PLAINTEXT = {
    ids: [""],
    isCurrent: () => true,
    seal: (text) => Buffer.from(text),
    open: (stored) => stored,
};
const CIPHERS = [undefined, "aes-256-gcm", "chacha20-poly1305"];
export function sealingOf({ keys, cipher, plaintext = false }) {
    if (typeof plaintext !== "boolean")
        throw new ValidationError("plaintext must be true or false");
    if (!CIPHERS.includes(cipher))
        throw new ValidationError("cipher must be aes-256-gcm or chacha20-poly1305");
    if (!plaintext)
        return new Keyring(readKeys(keys), cipher);
    if (keys !== undefined || cipher !== undefined)
        throw new ValidationError("plaintext: true seals nothing, so it cannot go with keys or cipher");
    return PLAINTEXT;
}
