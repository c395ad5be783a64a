// This file checks what must hold of a folder's two files before LMDB may open them.
import { accessSync, constants, linkSync, openSync, statSync } from "node:fs";
import { join } from "node:path";
import { DATA_FILE, Damage } from "./lmdb-header.js";
import { tryRoom } from "./lmdb-room.js";
export const LOCK_FILE = "lock.mdb";
/** It holds LMDB's table of 126 readers. */
const LOCK_SIZE = 12 << 10;
/** It holds the two headers of a new data file, with the largest pages that LMDB chooses. */
const NEW_DATA_SIZE = 64 << 10;
function statFile(folder, name) {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile())
        throw new Damage(`its ${name} is not a file`);
    accessSync(stats ? path : folder, constants.R_OK | constants.W_OK);
    return stats;
}
/**
 * LMDB writes to its lock file through a map, so a block that a full disk cannot supply ends the process. Closing that
 * file would release the locks that another thread holds on it, so it is never opened here. Its contents need no check,
 * as LMDB renews them whenever no process has the folder open.
 */
function prepareLock(folder) {
    const stats = statFile(folder, LOCK_FILE);
    if (stats?.blocks)
        return;
    tryRoom(folder, 0, LOCK_SIZE, (zeros) => {
        try {
            linkSync(zeros, join(folder, LOCK_FILE));
        }
        catch {
            // There is a lock file, or the file system has no links. Either way, LMDB has the room that was just tried.
        }
    });
}
/** Gives a descriptor of the data file, which is made with that mode if need be. */
export function openFiles(folder, mode) {
    const isNew = !statFile(folder, DATA_FILE)?.size;
    prepareLock(folder);
    // Headers that were written in part would leave a file that never opens.
    if (isNew)
        tryRoom(folder, 0, NEW_DATA_SIZE);
    return openSync(join(folder, DATA_FILE), "a+", mode);
}
