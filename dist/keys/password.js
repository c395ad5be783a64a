// This file makes password hashes, as docs/formats.md lays them out.
import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { ValidationError } from "../core/errors.js";
/** A hash goes through 32 MiB, three times over. */
const COST = [15, 8, 3];
const MAX_MEMORY = 512 << 20;
const MAX_LENGTH = 4096;
const FORMAT = /^1\$scrypt\$(\d\d?),(\d\d?),(\d)\$([\w-]{22})\$([\w-]{43})$/;
function derive(password, salt, [log = 0, r, p]) {
    if (typeof password !== "string" || password.length > MAX_LENGTH)
        throw new ValidationError(`a password is a string of at most ${MAX_LENGTH} characters`);
    return new Promise((resolve, reject) => scrypt(password.normalize("NFKC"), salt, 32, { N: 2 ** log, r, p, maxmem: MAX_MEMORY }, (error, hash) => error ? reject(error) : resolve(hash)));
}
export async function hashPassword(password) {
    const salt = randomBytes(16);
    const hash = await derive(password, salt, COST);
    return `1$scrypt$${COST}$${salt.toString("base64url")}$${hash.toString("base64url")}`;
}
/** Takes as long when there is no hash, so that timing does not tell which accounts exist. */
export async function verifyPassword(password, stored) {
    if (stored === undefined)
        return hashPassword(password).then(() => false);
    const [, log, r, p, salt = "", hash = ""] = FORMAT.exec(stored) ?? [];
    const cost = [log, r, p].map(Number);
    if (!cost.every((part) => part > 0) || 128 * Number(r) * 2 ** Number(log) > MAX_MEMORY / 2)
        throw new ValidationError("the stored password hash is damaged, or a newer Weir wrote it");
    return timingSafeEqual(await derive(password, Buffer.from(salt, "base64url"), cost), Buffer.from(hash, "base64url"));
}
