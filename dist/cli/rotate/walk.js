// This file makes one pass over the keys.
import { hasReplyCode } from "../../core/reply-code.js";
import { Progress } from "../progress.js";
import { add, cannotDecrypt, StoredKey } from "./stored-key.js";
const LISTED_FAILURES = 20;
export async function walk(deployment, targets, match, label, visit) {
    const pass = { changed: 0, values: {}, client: {}, excluded: {}, failed: 0, failures: [] };
    const progress = new Progress(label, targets.reduce((sum, { size }) => sum + size, 0));
    const attempt = (key) => visit(key, pass).catch((error) => {
        if (!deployment.isRefusal(error))
            throw error;
        if (!hasReplyCode(error, "WRONGTYPE") && pass.failed++ < LISTED_FAILURES)
            pass.failures.push({ key: key.name.toString(), error: error.message });
    });
    for (const { address, database } of targets) {
        if (database)
            await deployment.send(["SELECT", database], address);
        for await (const names of deployment.scan(address, ["MATCH", match])) {
            await Promise.all(names.map((name) => attempt(new StoredKey(deployment, address, name))));
            progress.advance(match === "*" ? names.length : 200);
        }
    }
    progress.finish();
    return pass;
}
export function resealing(options, excludes, takesClients) {
    return async (key, pass) => {
        const isExcluded = excludes.some((pattern) => pattern.test(key.name.toString("latin1")));
        const leaveIn = async (counts) => add(counts, Object.entries(await key.count(true)));
        if (isExcluded)
            return leaveIn(pass.excluded);
        if (!takesClients && (await key.isClients()))
            return leaveIn(pass.client);
        try {
            for await (const { changed, counts } of key.reseal(options)) {
                pass.changed += changed;
                add(pass.values, counts);
            }
        }
        catch (error) {
            // The server may lack an application's key, and a cache binds an entry to a name other than its Redis key.
            if (!(takesClients && cannotDecrypt(error) && (await key.isClients())))
                throw error;
            await leaveIn(pass.client);
        }
    };
}
