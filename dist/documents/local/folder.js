// The storage of `createDocuments({ folder })`: one table of LMDB.
import { accessSync, closeSync, constants, existsSync, fstatSync, mkdirSync, openSync, readSync, realpathSync, } from "node:fs";
import { endianness } from "node:os";
import { join } from "node:path";
import { messageOf, ValidationError } from "../../core/errors.js";
import { loadLmdb } from "../../core/lmdb.js";
import { same } from "./checked-storage.js";
export const DATA_FILE = "data.mdb";
const PAGE_BYTES = 1 << 20;
const LMDB_MAGIC = 0xbeefc0de;
const MAGIC_AT = 24;
/** Smaller pages have no room for a key with the longest id. */
const PAGE_SIZE = 8192;
/** Opening takes the writers' lock, which would never come while a transaction of this thread is waiting to run. */
const environments = new Map();
/** The library ends the process when it cannot open a file, so the likely causes are looked for first. */
function checkFiles(path) {
    // Closing the lock file would release the locks that another thread holds on it, so it is never opened here.
    const lock = join(path, "lock.mdb");
    accessSync(existsSync(lock) ? lock : path, constants.R_OK | constants.W_OK);
    const file = openSync(join(path, DATA_FILE), "a+", 0o600);
    try {
        const head = Buffer.alloc(MAGIC_AT + 4);
        if (readSync(file, head, 0, head.length, 0) && head[`readUInt32${endianness()}`](MAGIC_AT) !== LMDB_MAGIC)
            throw new Error(`its ${DATA_FILE} is damaged, or is not LMDB's`);
        const { size } = fstatSync(file);
        if (size && size < 2 * 4096)
            throw new Error(`its ${DATA_FILE} is cut short`);
    }
    finally {
        closeSync(file);
    }
}
export class FolderStorage {
    #path;
    #environment;
    constructor(folder) {
        const lmdb = loadLmdb("a folder of documents");
        const open = (path) => {
            checkFiles(path);
            // With overlappingSync, a commit would be reported before it is flushed.
            const root = lmdb.open({ path, noSubdir: false, pageSize: PAGE_SIZE, overlappingSync: false });
            return { root, table: root.openDB({ name: "documents", keyEncoding: "binary", encoding: "binary" }), users: 0 };
        };
        try {
            mkdirSync(folder, { recursive: true, mode: 0o700 });
            this.#path = realpathSync(folder);
            this.#environment = environments.get(this.#path) ?? open(this.#path);
        }
        catch (cause) {
            const why = cause.code === "EEXIST" ? "it is a file" : messageOf(cause);
            throw new ValidationError(`cannot open the folder ${folder}: ${why}`, { cause });
        }
        this.#environment.users++;
        environments.set(this.#path, this.#environment);
    }
    /** The library keeps a snapshot for a while, which would hide what another process has just written. */
    get #latest() {
        this.#environment.table.resetReadTxn();
        return this.#environment.table;
    }
    async get(keys) {
        const table = this.#latest;
        return keys.map((key) => table.getBinary(key));
    }
    async range(start, end, limit) {
        const entries = [];
        let size = 0;
        for (const { key, value } of this.#latest.getRange({ start, end, limit })) {
            entries.push([key, value]);
            size += value.length;
            if (size >= PAGE_BYTES)
                break;
        }
        return entries;
    }
    async count(start, end) {
        return this.#latest.getKeysCount({ start, end });
    }
    /** Writes that wait together share one commit. Each is a child of it, so one that fails leaves nothing. */
    write(expected, changes) {
        const { table } = this.#environment;
        return table.childTransaction(() => {
            if (!expected.every(([key, value]) => same(table.getBinary(key), value)))
                return false;
            for (const [key, value] of changes)
                if (value)
                    table.putSync(key, value);
                else
                    table.removeSync(key);
            return true;
        });
    }
    async close() {
        if (--this.#environment.users)
            return;
        environments.delete(this.#path);
        await this.#environment.root.close();
    }
}
