// This file reads and writes a collection in Redis or in a folder, as rows of text.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ValidationError } from "../../core/errors.js";
import { pairsOf } from "../../core/pairs.js";
import { storedRow } from "../../documents/json-lines.js";
import { LocalDatabase } from "../../documents/local/database.js";
import { DATA_FILE } from "../../documents/local/folder.js";
import { placeOf } from "../../documents/local/transfer.js";
import { withDeployment } from "../connecting.js";
import { keysOf } from "../secrets/project.js";
export function inRedis(invocation, key) {
    return (use) => withDeployment(invocation, (deployment) => use({
        batchSize: 128 << 10,
        count: () => deployment.call("HLEN", key),
        write: (rows) => deployment.callWith("CRYPTO.HSET", key, rows.flat()),
        async *read() {
            let cursor = "0";
            do {
                const [next, flat] = await deployment.call("CRYPTO.HFIND", key, cursor, "{}");
                cursor = `${next}`;
                yield pairsOf(flat).map(storedRow);
            } while (cursor !== "0");
        },
    }));
}
export function inFolder(invocation, key, folder, mustExist) {
    const sealing = invocation.has("plaintext") ? { plaintext: true } : { keys: keysOf(invocation) };
    if (mustExist && !existsSync(join(folder, DATA_FILE)))
        throw new ValidationError(`${folder} is not a folder of documents`);
    return async (use) => {
        const database = new LocalDatabase({ folder, ...sealing, autoIndex: false });
        try {
            return await use(placeOf(database.store(key)));
        }
        finally {
            await database.close();
        }
    };
}
