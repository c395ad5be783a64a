// weir rotate --check says whether a key can go. It reads every database, whatever the URL says.
import { ValidationError } from "../../core/errors.js";
import { keyIdOf } from "../../secrets/envelope.js";
import { parseKeys } from "../../secrets/key-file.js";
import { EXIT } from "../command.js";
import { readBytes } from "../files.js";
import { globToRegExp } from "./glob.js";
import { describeNeeds, describePass, needing } from "./report.js";
import { add } from "./stored-key.js";
import { keyIdsOn, targetsOn } from "./survey.js";
import { resealing, walk } from "./walk.js";
async function forOldKeys(deployment, { every }) {
    const visit = resealing(["PLAIN", "KEEP", "DRYRUN"], every("exclude").map(globToRegExp), false);
    return { ids: (await keyIdsOn(deployment)).slice(1), visit };
}
/** It needs no module, as the keys may be an application's. */
async function forNamedKeys(deployment, ids) {
    const askModule = Boolean((await deployment.info("weir")).weir_key_ids);
    return { ids, visit: async (key, pass) => add(pass.values, Object.entries(await key.count(askModule))) };
}
function oldKeysIn(path) {
    const ids = parseKeys(readBytes(path, "the key file")).map(keyIdOf).slice(1);
    if (!ids.length)
        throw new ValidationError("the key file has no old key to check; name one with --key-id");
    return ids;
}
export async function check(invocation, deployment) {
    const clash = ["match", "encrypt-plain", "include-client"].find(invocation.has);
    if (clash)
        throw new ValidationError(`--check reads every value and changes none, so it takes no --${clash}`);
    const named = invocation.every("key-id").map((id) => id.toLowerCase());
    if (!named.every((id) => /^[0-9a-f]{8}$/.test(id)))
        throw new ValidationError("--key-id must be 8 hex digits");
    named.push(...invocation.every("keyfile").flatMap(oldKeysIn));
    const { ids, visit } = await (named.length ? forNamedKeys(deployment, named) : forOldKeys(deployment, invocation));
    const pass = await walk(deployment, (await targetsOn(deployment)).targets, "*", "check", visit);
    const needed = needing(pass, ids);
    const ok = !pass.failed && !Object.keys(needed).length;
    const verdict = ok
        ? [`No value needs ${ids.length ? `key ${ids.join(" or ")}` : "an old key"}.`]
        : describeNeeds(needed);
    const { changed: _, ...found } = pass;
    invocation.print({ ok, needed, ...found }, [...describePass(pass), ...verdict].join("\n"));
    return ok ? EXIT.ok : EXIT.failed;
}
