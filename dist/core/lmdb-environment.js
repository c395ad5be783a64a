// This file opens LMDB's environment for a folder, but only if its files are sound.
import { closeSync, fstatSync } from "node:fs";
import { ValidationError } from "./errors.js";
import { compact, compactedSize } from "./lmdb-compaction.js";
import { keepLock, LOCK_FILE } from "./lmdb-files.js";
import { DATA_FILE, Damage, hasCommitAfter, lastTransaction, readHeader } from "./lmdb-header.js";
import { PageCheck } from "./lmdb-pages.js";
/** Documents and a cache may share a folder, so each knows the other's tables for Weir's. */
const TABLES = ["documents", "meta", "entries", "ranks", "order"];
/** This is what LMDB says of a lock file that is not valid, or is another version's. */
const BAD_LOCK = [-30793, -30794];
/** These are the library's flags for a transaction that can be undone, commits at once, and is not flushed. */
const UNFLUSHED = 0x1 | 0x2 | 0x10000;
const MAKING_TIME = 50;
const LONGEST_WAIT = 5000;
const LONGEST_READ = 10_000;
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
/** While the work lasts, no writer reuses a page of the newest snapshot or of a later one. It reads no page itself. */
function asReader(root, work) {
    const reader = root.useReadTransaction();
    try {
        return work();
    }
    finally {
        reader.done();
        root.resetReadTxn();
    }
}
function checkSnapshot(file, layout, checkPages) {
    const header = readHeader(file, layout.flushesLater);
    const check = new PageCheck(file, header);
    const trees = check.tables();
    check.headerOrder(header.formerRoot);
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
    /** These are the writes of all of its users that have not ended. */
    writes = new Set();
    /** While a compaction waits for earlier writes, later ones wait for this. */
    gate;
    /** Counts the writes that the library's own thread has yet to commit. */
    queued = 0;
    /** Says that the library flushes each commit itself, whatever the commit asks. */
    alwaysFlushes;
    users = 0;
    #path;
    #file;
    /** It is undefined if the file's layout is not known. */
    #pageSize;
    /** It writes nothing to a data file that fails a check. If it opens, it owns `file`, the data file's descriptor. */
    constructor(lmdb, path, file, layout, checkPages) {
        this.#path = path;
        this.alwaysFlushes = layout.flushesLater;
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
                asReader(root, () => checkSnapshot(file, layout, checkPages));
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
    writeSync(work, flushes = true) {
        // A compaction that has the writers' lock would wait for this thread's snapshot.
        this.root.resetReadTxn();
        return untilCurrent(() => this.root.transactionSync(() => {
            this.checkCurrent();
            return work();
        }, flushes ? undefined : UNFLUSHED));
    }
    /** Gives the number of the last commit, at less cost if it is still `known`. */
    lastCommit(known) {
        const [file, pageSize] = [this.#file, this.#pageSize];
        if (!pageSize)
            return undefined;
        return known === undefined || hasCommitAfter(file, pageSize, known) ? lastTransaction(file, pageSize) : known;
    }
    /** Returns whether a reader has a snapshot from before that commit. With `pid`, only that process's count. */
    hasReaderBefore(transaction, pid) {
        for (const [, owner, snapshot] of this.root.readerList().matchAll(/^ *(\d+) \w+ (\d+)$/gm))
            if (Number(snapshot) < transaction && (pid === undefined || pid === Number(owner)))
                return true;
        return false;
    }
    flush() {
        const root = this.root;
        return new Promise((resolve, reject) => root.sync((error) => (error ? reject(error) : resolve())));
    }
    /** Windows cannot cut a file that is mapped. */
    get #canCompact() {
        return this.#pageSize !== undefined && process.platform !== "win32";
    }
    size() {
        const least = this.#canCompact ? asReader(this.root, () => compactedSize(this.#file)) : Infinity;
        const bytes = fstatSync(this.#file).size;
        return { bytes, reclaimable: Math.max(0, bytes - least) };
    }
    /** No write of this thread may be under way, or this would become a part of its transaction. */
    compact() {
        if (!this.#canCompact)
            throw new ValidationError("a folder cannot be compacted on Windows, on a 32-bit system or with LMDB_DATA_V1");
        const lock = keepLock(this.#path, this.#file);
        this.writeSync(() => compact(this.#file, lock, (transaction) => this.#outwait(transaction)));
    }
    #outwait(transaction) {
        for (const began = performance.now(); this.hasReaderBefore(transaction); sleep(PAUSE)) {
            if (performance.now() > began + LONGEST_READ)
                throw new Error(`a reader has held it for ${LONGEST_READ / 1000} s; try again when that has ended`);
            // This forgets the readers of processes that have died.
            this.root.readerCheck();
        }
    }
    async close() {
        closeSync(this.#file);
        await this.root.close();
    }
}
