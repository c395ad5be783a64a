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
    #inBackground;
    constructor(folder, checkPages, inBackground = false) {
        this.#inBackground = inBackground;
        this.#folder = new LmdbFolder(folder, LAYOUT, checkPages);
        this.#table = this.#folder.table("documents", { keyEncoding: "binary", encoding: "binary" });
    }
    #readLatest(work) {
        return this.#folder.readLatest(() => work(this.#table));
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
        const work = () => {
            if (!expected.every(([key, value]) => same(table.getBinary(key), value)))
                return false;
            for (const [key, value] of changes)
                if (value)
                    table.putSync(key, value);
                else
                    table.removeSync(key);
            return true;
        };
        return this.#inBackground ? this.#folder.writeUnflushed(work) : this.#folder.write(work);
    }
    changeCount() {
        return this.#folder.changeCount();
    }
    flush() {
        return this.#folder.flush();
    }
    compact() {
        return this.#folder.compact();
    }
    async size() {
        return this.#folder.size();
    }
    close() {
        return this.flush().finally(() => this.#folder.close());
    }
}
