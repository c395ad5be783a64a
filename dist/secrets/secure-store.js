// This file reads what secure-store-redis 4 wrote: in a hash for each namespace, "iv:tag:ciphertext" in hex under the SHA-256 of the key.
import { createDecipheriv } from "node:crypto";
import { DecryptionError } from "../core/errors.js";
export function earlierHash(name, namespace) {
    return namespace ? `${name}:${namespace}` : name;
}
function decrypt(stored, keys) {
    const [iv, tag, body] = stored
        .toString()
        .split(":")
        .map((part) => Buffer.from(part, "hex"));
    for (const key of keys) {
        try {
            const decipher = createDecipheriv("aes-256-gcm", key, iv, { authTagLength: 16 });
            decipher.setAuthTag(tag);
            return Buffer.concat([decipher.update(body), decipher.final()]).toString();
        }
        catch {
            // The format does not say which key sealed it.
        }
    }
    throw new DecryptionError("no key opens this value of secure-store-redis's, or it is damaged");
}
/** Opens an entry as JSON text. That library stored strings bare, and read back as JSON whatever would parse. */
export function openEarlier(stored, keys) {
    const text = decrypt(stored, keys);
    try {
        JSON.parse(text);
        return text;
    }
    catch {
        return JSON.stringify(text);
    }
}
