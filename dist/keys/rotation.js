import { resealString, tally } from "../secrets/reseal.js";
/** Returns whether the parts of a name, below a group, are those of one of its secrets. */
function isSecret(naming, members, [first, ...parts]) {
    const [, member] = Object.entries(members).find(([name]) => naming.escape(name) === first) ?? [];
    if (!member)
        return false;
    const taken = member.parameters ? Math.max(Object.keys(member.parameters).length, 1) : 0;
    if (member.spec.kind === "group")
        return isSecret(naming, member.spec.members, parts.slice(taken));
    return member.spec.kind === "secret" && parts.length === taken;
}
async function resealOnServer(link, key) {
    return Number((await link.call("CRYPTO.RESEAL", key))[1]);
}
/** Seals again the secrets of the group whose keys begin with `start`. */
export async function rotateSecrets(link, keyring, naming, start, members) {
    const rotation = { changed: 0, failed: [] };
    for await (const keys of link.scan(start))
        await Promise.all(keys
            .filter((key) => isSecret(naming, members, key.slice(start.length).split(naming.separator)))
            .map((key) => tally(rotation, key, keyring ? resealString(link, keyring, key, true) : resealOnServer(link, key))));
    return rotation;
}
