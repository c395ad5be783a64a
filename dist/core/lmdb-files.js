// This file checks what must hold of a folder's two files before LMDB may open them.
import { accessSync, constants, fstatSync, linkSync, openSync, statSync } from "node:fs";
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { ValidationError } from "./errors.js";
import { DATA_FILE, Damage } from "./lmdb-header.js";
import { tryRoom } from "./lmdb-room.js";
export const LOCK_FILE = "lock.mdb";
/** It holds LMDB's table of 126 readers. */
const LOCK_SIZE = 12 << 10;
/** It holds the two headers of a new data file, with the largest pages that LMDB chooses. */
const NEW_DATA_SIZE = 64 << 10;
/** Holds the descriptors of lock files, by their identities. */
const locks = new Map();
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
 * file would release the locks that another thread holds on it, so only `keepLock` opens it. Its contents need no check,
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
    return openSync(join(folder, DATA_FILE), constants.O_RDWR | constants.O_CREAT, mode);
}
export function identityOf(file) {
    const { dev, ino } = typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return `${dev}:${ino}`;
}
/** Gives a descriptor of the lock file that goes with that data file. It stays open for as long as the process lives. */
export function keepLock(folder, file) {
    // Node closes a worker's descriptors when it ends.
    if (!isMainThread)
        throw new ValidationError("a folder can be compacted only from a process's main thread");
    if (identityOf(join(folder, DATA_FILE)) !== identityOf(file))
        throw new Damage(`its ${DATA_FILE} has been replaced`);
    const path = join(folder, LOCK_FILE);
    return locks.getOrInsertComputed(identityOf(path), () => openSync(path, "r+"));
}
