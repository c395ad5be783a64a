// This is the storage of `createDocuments({ folder })`: one table of LMDB.
import { LmdbFolder } from "../../core/lmdb.js";
import { same } from "./checked-storage.js";
export { DATA_FILE } from "../../core/lmdb-header.js";
const PAGE_BYTES = 1 << 20;
const LAYOUT = {
    user: "a folder of documents",
    tables: ["documents"],
    mode: 0o600,
    // Smaller pages have no room for a key with the longest id.
    pageSize: 8192,
    flushesLater: false,
};
/** Keeps a storage's keys in a folder. */
export class FolderStorage {
    #folder;
    #table;
    constructor(folder, checkPages) {
        this.#folder = new LmdbFolder(folder, LAYOUT, checkPages);
        this.#table = this.#folder.table("documents", { keyEncoding: "binary", encoding: "binary" });
    }
    /** The library keeps a snapshot for a while, which would hide what another process has just written. */
    #readLatest(work) {
        return this.#folder.read(() => {
            this.#table.resetReadTxn();
            return work(this.#table);
        });
    }
    async get(keys) {
        return this.#readLatest((table) => keys.map((key) => table.getBinary(key)));
    }
    async range(start, end, limit) {
        return this.#readLatest((table) => {
            const entries = [];
            let size = 0;
            for (const { key, value } of table.getRange({ start, end, limit })) {
                entries.push([key, value]);
                size += value.length;
                if (size >= PAGE_BYTES)
                    break;
            }
            return entries;
        });
    }
    async count(start, end) {
        return this.#readLatest((table) => table.getKeysCount({ start, end }));
    }
    write(expected, changes) {
        const table = this.#table;
        return this.#folder.write(() => {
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
    close() {
        return this.#folder.close();
    }
}
