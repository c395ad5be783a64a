// This file opens LMDB's environment for a folder, but only if its files are sound.
import { closeSync } from "node:fs";
import { ValidationError } from "./errors.js";
import { LOCK_FILE } from "./lmdb-files.js";
import { DATA_FILE, Damage, lastTransaction, readHeader } from "./lmdb-header.js";
import { PageCheck } from "./lmdb-pages.js";
/** Documents and a cache may share a folder, so each knows the other's tables for Weir's. */
const TABLES = ["documents", "meta", "entries", "ranks", "order"];
/** This is what LMDB says of a lock file that is not valid, or is another version's. */
const BAD_LOCK = [-30793, -30794];
const MAKING_TIME = 50;
const LONGEST_WAIT = 5000;
export const PAUSE = 2;
/**
 * On opening, the library copies the last commit's number from the data file to the lock file, without the writers'
 * lock. If another process commits in between, the next transaction starts from an older state, and committing it would
 * lose data and damage the file. So each transaction checks its number, and waits while the opener tries again.
 */
export class Behind extends Error {
    constructor() {
        super(`its ${LOCK_FILE} is behind its ${DATA_FILE}, until a process opens the folder afresh`);
    }
}
/** Returns whether work that began then, and threw that, should be tried again. */
export function isPassing(error, began) {
    return error instanceof Behind && performance.now() < began + LONGEST_WAIT;
}
function sleep(milliseconds) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
function untilCurrent(attempt) {
    for (const began = performance.now();; sleep(PAUSE))
        try {
            return attempt();
        }
        catch (error) {
            if (!isPassing(error, began))
                throw error;
        }
}
/**
 * It is an optional peer, so it is loaded only by what needs it. It is native, so the call is one that no bundler follows. A bundle
 * in CommonJS has no `import.meta`.
 */
export function loadLmdb(user) {
    try {
        return process.getBuiltinModule("node:module").createRequire(import.meta.url ?? __filename)("lmdb");
    }
    catch (cause) {
        throw new ValidationError(`${user} needs the package lmdb; run npm install lmdb`, { cause });
    }
}
/** A 32-bit build, and one for LMDB's older data version, lay their pages out in other ways. */
function hasKnownLayout({ nativeAddon }) {
    return /64|s390x/.test(process.arch) && nativeAddon.version.patch >= 90;
}
function checkHeader(file, flushesLater) {
    try {
        readHeader(file, flushesLater);
    }
    catch {
        // Another process may be writing a new file's headers.
        sleep(MAKING_TIME);
        readHeader(file, flushesLater);
    }
}
function checkSnapshot(root, file, layout, checkPages) {
    // While it lasts, no writer reuses a page of this snapshot or of a later one. It reads no page itself.
    const reader = root.useReadTransaction();
    try {
        const check = new PageCheck(file, readHeader(file, layout.flushesLater));
        const trees = check.tables();
        check.headerOrder();
        // A table whose name is damaged must not be made afresh, empty.
        const hasOthers = [...trees.keys()].some((name) => !TABLES.includes(name));
        if (hasOthers && !layout.tables.every((name) => trees.has(name)))
            throw new Damage(`its ${DATA_FILE} is damaged, or is another program's`);
        if (!checkPages)
            return;
        check.readAhead();
        for (const name of TABLES) {
            const tree = trees.get(name);
            if (tree)
                check.table(name, tree);
        }
        check.freeList();
    }
    finally {
        reader.done();
    }
}
function openRoot(lmdb, path, { pageSize, flushesLater }) {
    try {
        return lmdb.open({
            path,
            noSubdir: false,
            pageSize,
            ...(flushesLater ? {} : { overlappingSync: false }),
            // With it, each commit has a promise that nobody is given, and whose rejection would end the process.
            eventTurnBatching: false,
        });
    }
    catch (cause) {
        if (!BAD_LOCK.includes(cause.code))
            throw cause;
        throw new Damage(`its ${LOCK_FILE} is damaged, and is renewed once no process has the folder open`, { cause });
    }
}
/** This is one open folder, which its users in this process share. */
export class Environment {
    root;
    tables = new Map();
    users = 0;
    #file;
    /** It is undefined if the file's layout is not known. */
    #pageSize;
    /** It writes nothing to a data file that fails a check. If it opens, it owns `file`, the data file's descriptor. */
    constructor(lmdb, path, file, layout, checkPages) {
        this.#file = file;
        const isKnown = hasKnownLayout(lmdb);
        if (isKnown)
            checkHeader(file, layout.flushesLater);
        this.root = untilCurrent(() => {
            const root = openRoot(lmdb, path, layout);
            try {
                if (!isKnown)
                    return root;
                this.#pageSize = readHeader(file, layout.flushesLater)?.pageSize;
                root.transactionSync(() => this.checkCurrent(root));
                checkSnapshot(root, file, layout, checkPages);
                return root;
            }
            catch (error) {
                void root.close();
                throw error;
            }
        });
    }
    /** This is the first step of every transaction that writes. The library gives only the low 32 bits of its number. */
    checkCurrent(root = this.root) {
        if (this.#pageSize && (root.getWriteTxnId() | 0) !== ((lastTransaction(this.#file, this.#pageSize) + 1) | 0))
            throw new Behind();
    }
    writeSync(work) {
        return untilCurrent(() => this.root.transactionSync(() => {
            this.checkCurrent();
            return work();
        }));
    }
    async close() {
        closeSync(this.#file);
        await this.root.close();
    }
}
