import { ValidationError } from "../../core/errors.js";
import { EXIT } from "../command.js";
import { CONNECTION_OPTIONS, withDeployment } from "../connecting.js";
import { check } from "./check.js";
import { globToRegExp } from "./glob.js";
import { describeNeeds, describePass, needing, UNMARKED } from "./report.js";
import { keyIdsOn, targetsOn } from "./survey.js";
import { resealing, walk } from "./walk.js";
/** A key that moves during a scan can be missed, so passes repeat until one changes nothing. */
const MAX_PASSES = 4;
async function run(invocation, deployment) {
    const { has, every, option } = invocation;
    const encrypts = has("encrypt-plain");
    if (encrypts && !has("match"))
        throw new ValidationError("--encrypt-plain needs --match");
    if (has("key-id") || has("keyfile"))
        throw new ValidationError("--key-id and --keyfile need --check");
    const dryRun = has("dry-run") || (encrypts && !has("yes"));
    const options = ["PLAIN", encrypts ? "SEAL" : "KEEP", ...(dryRun ? ["DRYRUN"] : [])];
    const visit = resealing(options, every("exclude").map(globToRegExp), has("include-client"));
    const match = option("match") ?? "*";
    let changed = 0;
    let ids;
    let skipped;
    let pass;
    let passes = 0;
    do {
        ids = await keyIdsOn(deployment);
        const found = await targetsOn(deployment, deployment.database);
        skipped = found.skipped;
        pass = await walk(deployment, found.targets, match, `pass ${++passes}`, visit);
        changed += pass.changed;
    } while (pass.changed && !dryRun && passes < MAX_PASSES);
    const [sealingKey, ...oldKeys] = ids;
    const finished = !pass.changed && !pass.failed;
    const needed = needing(pass, oldKeys);
    const omitted = [
        ...skipped.map((database) => `database ${database}`),
        ...(match === "*" ? [] : ["the keys that do not match"]),
        ...(has("exclude") ? ["the excluded keys"] : []),
    ];
    const partial = omitted.length > 0;
    const lines = [
        `${dryRun ? "Dry run: would seal" : "Sealed"} ${changed} values with key ${sealingKey}.`,
        ...describePass(pass),
        ...describeNeeds(needed),
        changed && oldKeys.length && !has("include-client") && `If an application holds a key of the server's: ${UNMARKED}`,
        partial && `This run was partial: it left out ${omitted.join(", and ")}.`,
        oldKeys.length && "Keep the old keys until weir rotate --check passes.",
        encrypts && dryRun && "Nothing was changed. Add --yes to encrypt them.",
        pass.changed &&
            !dryRun &&
            "Values that need sealing are still being written. Find the writer, then run this again.",
    ];
    invocation.print({ sealingKey, dryRun, ...pass, changed, finished, partial, needed }, lines.filter(Boolean).join("\n"));
    return finished || (dryRun && !pass.failed) ? EXIT.ok : EXIT.failed;
}
export const rotate = {
    name: "rotate",
    summary: "Seal the server's encrypted values, rules and policies' data again with the first key",
    options: {
        match: { value: "pattern", help: "Only keys that match this glob" },
        exclude: { value: "pattern", help: "Leave alone the keys that match this glob; may be repeated" },
        "include-client": { help: "Also move what applications sealed, if they hold the server's new key" },
        "dry-run": { help: "Count the values, and change nothing" },
        check: { help: "Change nothing, and fail while a value in any database needs an old key" },
        "key-id": { value: "id", help: "With --check: this key, which may be an application's; may be repeated" },
        keyfile: { value: "path", help: "With --check: every key but the first in an application's key file" },
        "encrypt-plain": { help: "Also encrypt plain strings and hashes that match; a dry run without --yes" },
        yes: { help: "Go ahead with --encrypt-plain" },
        ...CONNECTION_OPTIONS,
    },
    run: (invocation) => withDeployment(invocation, (deployment) => (invocation.has("check") ? check : run)(invocation, deployment)),
};
