import { resealString, tally } from "../secrets/reseal.js";
async function resealOnServer(link, key) {
    return Number((await link.call("CRYPTO.RESEAL", key))[1]);
}
/** Seals again the secrets that a scan finds. */
export async function rotateSecrets(link, keyring, scan) {
    const rotation = { changed: 0, failed: [] };
    for await (const keys of scan)
        await Promise.all(keys.map((key) => tally(rotation, key, keyring ? resealString(link, keyring, key, true) : resealOnServer(link, key))));
    return rotation;
}
