// This file reads and writes a collection in Redis or in a folder, as rows of text.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { ValidationError } from "../../core/errors.js";
import { pairsOf } from "../../core/pairs.js";
import { storedRow } from "../../documents/json-lines.js";
import { LocalDatabase } from "../../documents/local/database.js";
import { DATA_FILE } from "../../documents/local/folder.js";
import { placeOf } from "../../documents/local/transfer.js";
import type { Place } from "../../documents/place.js";
import type { Invocation } from "../command.js";
import { withDeployment } from "../connecting.js";
import { keysOf } from "../secrets/project.js";

/** Opens a place, runs `use` on it, and closes it. */
export type Opener = <T>(use: (place: Place) => Promise<T>) => Promise<T>;

export function inRedis(invocation: Invocation, key: string): Opener {
  return (use) =>
    withDeployment(invocation, (deployment) =>
      use({
        batchSize: 128 << 10,
        count: () => deployment.call("HLEN", key),
        write: (rows) => deployment.callWith("CRYPTO.HSET", key, rows.flat()),
        async *read() {
          let cursor = "0";
          do {
            const [next, flat] = await deployment.call<[Buffer, Buffer[]]>("CRYPTO.HFIND", key, cursor, "{}");
            cursor = `${next}`;
            yield (pairsOf(flat) as [Buffer, Buffer][]).map(storedRow);
          } while (cursor !== "0");
        },
      }),
    );
}

export function inFolder(invocation: Invocation, key: string, folder: string, mustExist: boolean): Opener {
  const sealing = invocation.has("plaintext") ? { plaintext: true as const } : { keys: keysOf(invocation) };
  if (mustExist && !existsSync(join(folder, DATA_FILE)))
    throw new ValidationError(`${folder} is not a folder of documents`);
  return async (use) => {
    const database = new LocalDatabase({ folder, ...sealing, autoIndex: false });
    try {
      return await use(placeOf(database.store(key)));
    } finally {
      await database.close();
    }
  };
}
