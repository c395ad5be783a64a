// This file reads and writes a collection in Redis or in a folder, as rows of text.
import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ValidationError } from "../../core/errors.js";
import { pairsOf } from "../../core/pairs.js";
import { isId } from "../../documents/checks.js";
import { LocalDatabase } from "../../documents/local/database.js";
import { DATA_FILE } from "../../documents/local/folder.js";
import { withDeployment } from "../connecting.js";
import { keysOf } from "../secrets/project.js";
/** Checks a stored document. CRYPTO.HSET takes any bytes, but what is exported must be fit to import. */
function rowOf([idBytes, textBytes]) {
    const [id, text] = [idBytes.toString(), textBytes.toString().trim()];
    if (!isUtf8(idBytes) || !isId(id))
        throw new Error(`the field ${JSON.stringify(id.slice(0, 128))} is no id: 1 to 512 characters, with no control character`);
    if (!isUtf8(textBytes) || !text.startsWith("{"))
        throw new Error(`the document ${JSON.stringify(id)} is not a JSON object`);
    return [id, text];
}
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
                yield pairsOf(flat).map(rowOf);
            } while (cursor !== "0");
        },
    }));
}
export function inFolder(invocation, key, folder, mustExist) {
    const keys = keysOf(invocation);
    if (mustExist && !existsSync(join(folder, DATA_FILE)))
        throw new ValidationError(`${folder} is not a folder of documents`);
    return async (use) => {
        const database = new LocalDatabase({ folder, keys, autoIndex: false });
        const store = database.store(key);
        try {
            return await use({
                batchSize: 512 << 10,
                count: () => store.size(),
                write: (rows) => store.set(rows),
                async *read() {
                    for await (const page of store.texts("{}", {}))
                        yield page.map(rowOf);
                },
            });
        }
        finally {
            await database.close();
        }
    };
}
