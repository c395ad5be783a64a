import { ErrorReply } from "redis";
import { ValidationError } from "../core/errors.js";
import { EXIT } from "./command.js";
import { CONNECTION_OPTIONS, withDeployment } from "./deployment.js";
import { Progress } from "./progress.js";
/** A key that moves during a scan can be missed, so passes repeat until one changes nothing. */
const MAX_PASSES = 4;
const LISTED_FAILURES = 20;
/** Refuses to start where some node could not read what a primary is about to write. */
async function survey(deployment) {
    const nodes = await Promise.all((await deployment.nodes()).map(async (node) => {
        const { weir_key_ids: ids } = await deployment.info("weir", node.address).catch((error) => {
            if (node.primary)
                throw error;
            console.error(`weir: the keys of replica ${node.address} were not checked: ${error.message}`);
            return {};
        });
        return { ...node, loaded: ids !== undefined, ids: ids ? ids.split(",") : [] };
    }));
    const primaries = nodes.filter(({ primary }) => primary);
    if (!primaries.length)
        throw new Error("that server is a replica; give the URL of its primary");
    const sealingKey = primaries[0]?.ids[0] ?? "";
    const targets = [];
    for (const { address, primary, loaded, ids } of nodes) {
        if (primary && !ids.length)
            throw new Error(loaded ? `${address} has no key; load Weir with keyfile` : `Weir is not loaded on ${address}`);
        if (primary ? ids[0] !== sealingKey : ids.length && !ids.includes(sealingKey))
            throw new Error(`${address} does not ${primary ? "seal with" : "hold"} key ${sealingKey}; update its key file and run CRYPTO.KEYRING RELOAD`);
        if (!primary)
            continue;
        if (deployment.namesDatabase)
            targets.push({ address, database: undefined, size: await deployment.send(["DBSIZE"], address) });
        else
            for (const [name, line] of Object.entries(await deployment.info("keyspace", address)))
                targets.push({ address, database: name.slice(2), size: Number(/keys=(\d+)/.exec(line)?.[1]) });
    }
    return { sealingKey, targets };
}
async function resealKey(deployment, address, key, options, pass) {
    let cursor = "0";
    try {
        do {
            const [next, changed, counts] = await deployment.send(["CRYPTO.RESEAL", key, "CURSOR", cursor, "COUNT", "200", ...options], address);
            cursor = next;
            pass.changed += changed;
            for (let i = 0; i < counts.length; i += 2)
                pass.values[counts[i]] = (pass.values[counts[i]] ?? 0) + counts[i + 1];
        } while (cursor !== "0");
    }
    catch (error) {
        if (!(error instanceof ErrorReply))
            throw error;
        if (!error.message.startsWith("WRONGTYPE") && pass.failed++ < LISTED_FAILURES)
            pass.failures.push({ key: key.toString(), error: error.message });
    }
}
async function walk(deployment, targets, match, options, label) {
    const pass = { changed: 0, values: {}, failed: 0, failures: [] };
    const progress = new Progress(label, targets.reduce((sum, { size }) => sum + size, 0));
    for (const { address, database } of targets) {
        if (database)
            await deployment.send(["SELECT", database], address);
        for await (const keys of deployment.scan(address, ["MATCH", match])) {
            await Promise.all(keys.map((key) => resealKey(deployment, address, key, options, pass)));
            progress.advance(match === "*" ? keys.length : 200);
        }
    }
    progress.finish();
    return pass;
}
async function run(invocation, deployment) {
    const encrypts = invocation.has("encrypt-plain");
    if (encrypts && !invocation.has("match"))
        throw new ValidationError("--encrypt-plain needs --match");
    const dryRun = invocation.has("dry-run") || (encrypts && !invocation.has("yes"));
    const options = ["PLAIN", encrypts ? "SEAL" : "KEEP", ...(dryRun ? ["DRYRUN"] : [])];
    const match = invocation.option("match") ?? "*";
    let changed = 0;
    let sealingKey;
    let pass;
    let passes = 0;
    do {
        const found = await survey(deployment);
        sealingKey = found.sealingKey;
        pass = await walk(deployment, found.targets, match, options, `pass ${++passes}`);
        changed += pass.changed;
    } while (pass.changed && !dryRun && passes < MAX_PASSES);
    const { values, failed, failures } = pass;
    const finished = !pass.changed && !failed;
    const lines = [
        `${dryRun ? "Dry run: would seal" : "Sealed"} ${changed} values with key ${sealingKey}. Values now held:`,
        ...Object.entries(values).map(([holder, count]) => `  ${holder.padEnd(8)}  ${count}`),
        ...failures.map(({ key, error }) => `Failed on ${JSON.stringify(key)}: ${error}`),
    ];
    if (failed)
        lines.push(`${failed} keys failed, and are not counted above. Keep the old keys.`);
    else if (encrypts && dryRun)
        lines.push("Nothing was changed. Add --yes to encrypt them.");
    else if (!finished && !dryRun)
        lines.push("Values that need sealing are still being written. Find the writer, then run this again.");
    invocation.print({ sealingKey, dryRun, changed, finished, values, failed, failures }, lines.join("\n"));
    return finished || (dryRun && !failed) ? EXIT.ok : EXIT.failed;
}
export const rotate = {
    name: "rotate",
    summary: "Seal every encrypted value and rule again with the first key",
    options: {
        match: { value: "pattern", help: "Only keys that match this glob" },
        "dry-run": { help: "Count the values, and change nothing" },
        "encrypt-plain": { help: "Also encrypt plain strings and hashes that match; a dry run without --yes" },
        yes: { help: "Go ahead with --encrypt-plain" },
        ...CONNECTION_OPTIONS,
    },
    run: (invocation) => withDeployment(invocation, (deployment) => run(invocation, deployment)),
};
