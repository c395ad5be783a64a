// This is a persistent LRU on LMDB. Each operation is one transaction, so a killed process leaves it whole.
import { hash } from "node:crypto";
import { types } from "node:util";
import { UnavailableError, ValidationError } from "../../core/errors.js";
import { LmdbFolder } from "../../core/lmdb.js";
import { damaged } from "../../core/lmdb-header.js";
import { optionCheck } from "../../core/options.js";
import { checkBound } from "../policies/policy.js";
import { TooLarge } from "./backend.js";
/** A folder has format 2 while it has a bound in bytes, so that a Weir that would ignore the bound refuses the folder. */
const FORMATS = { plain: 1, bounded: 2 };
const BYTE_BOUNDS = ["maxBytes", "maxValueBytes"];
const LAYOUT = {
    user: "the disk backend",
    tables: ["meta", "entries", "ranks", "order"],
    mode: 0o664,
    flushesLater: true,
};
/** LMDB's keys are short. */
function idOf(key) {
    return hash("sha256", key, "base64url");
}
const ID_LENGTH = idOf("").length;
function isLive(entry) {
    return entry !== undefined && (entry.expires === null || entry.expires > Date.now());
}
function isEntry(entry) {
    const { key, value, expires } = (entry ?? {});
    return typeof key === "string" && types.isUint8Array(value) && (expires === null || typeof expires === "number");
}
function isCount(value) {
    return Number.isSafeInteger(value) && value >= 0;
}
/** The decoder's errors can quote what it read, so they are not passed on. LMDB's own have a number as their code. */
function decoded(read) {
    try {
        return read();
    }
    catch (error) {
        throw typeof error.code === "number" ? error : damaged("a record cannot be decoded");
    }
}
function recordOf(table, key, isValid) {
    const value = decoded(() => table.get(key));
    if (value !== undefined && !isValid(value))
        throw damaged("a record is not valid");
    return value;
}
/** The tables must agree, or a loop that removes entries until there is room would never end. */
function disagree() {
    throw damaged("the order of its entries does not match them");
}
const checkOptions = optionCheck("DiskLru", {
    capacity: true,
    maxBytes: true,
    maxValueBytes: true,
    checkPages: true,
});
/** Keeps entries in a folder, and drops the least recently used. */
export class DiskLru {
    #folder;
    #meta;
    #entries;
    /** A higher rank is more recently used. */
    #ranks;
    #order;
    constructor(path, options = {}) {
        checkOptions(options);
        const { capacity, checkPages } = options;
        if (capacity !== undefined)
            checkBound("capacity", capacity, Number.MAX_SAFE_INTEGER);
        for (const name of BYTE_BOUNDS)
            checkBound(name, options[name] ?? 1, Number.MAX_SAFE_INTEGER);
        const folder = new LmdbFolder(path, LAYOUT, checkPages);
        this.#folder = folder;
        this.#meta = folder.table("meta");
        folder.setUp(() => {
            if (!Object.values(FORMATS).includes(this.#noted("format") ?? FORMATS.plain))
                throw new ValidationError(`a newer Weir wrote the cache in ${path}`);
        });
        this.#entries = folder.table("entries");
        this.#ranks = folder.table("ranks");
        this.#order = folder.table("order");
        folder.setUp(() => this.#begin(options));
    }
    /** It writes only what differs, so that a folder opens on a full disk. */
    #begin(options) {
        for (const table of [this.#ranks, this.#order])
            if (table.getStats().entryCount !== this.#size)
                disagree();
        const stored = this.#noted("capacity");
        if ((stored === undefined) === this.#meta.doesExist("format"))
            throw damaged("a record is missing");
        this.#note("capacity", options.capacity ?? stored ?? 10_000);
        for (const name of BYTE_BOUNDS)
            if (options[name] !== undefined)
                this.#note(name, options[name] ?? undefined);
        this.#note("format", BYTE_BOUNDS.some((name) => this.#noted(name)) ? FORMATS.bounded : FORMATS.plain);
        // They are counted afresh, as an older Weir that already had the folder open writes without counting.
        this.#note("bytes", this.#noted("maxBytes") && this.#countBytes());
        this.#trim();
    }
    #noted(name) {
        return recordOf(this.#meta, name, isCount);
    }
    #note(name, count) {
        if (count === this.#noted(name))
            return;
        if (count === undefined)
            this.#meta.removeSync(name);
        else
            this.#meta.putSync(name, count);
    }
    /** It decodes nothing, so that a damaged entry can still be dropped. */
    #bytesOf(id) {
        return this.#entries.getBinaryFast(id)?.length ?? 0;
    }
    #countBytes() {
        return this.#ranked("oldest").reduce((sum, [, id]) => sum + this.#bytesOf(id), 0);
    }
    /** Stores or removes an entry's record, and keeps the count of bytes if the folder has one. */
    #replace(id, entry) {
        const total = this.#noted("bytes");
        const before = total ? this.#bytesOf(id) : 0;
        if (entry)
            this.#entries.putSync(id, entry);
        else
            this.#entries.removeSync(id);
        if (total === undefined)
            return;
        const after = this.#bytesOf(id);
        this.#checkFits("maxBytes", "an entry", after);
        this.#note("bytes", Math.max(0, total - before) + after);
    }
    #checkFits(bound, what, bytes) {
        const most = this.#noted(bound);
        if (most && bytes > most)
            throw new TooLarge(`${what} of ${bytes} bytes is more than the folder's ${bound}, ${most}`);
    }
    #store(id, entry) {
        this.#checkFits("maxValueBytes", "a value", entry.value.length);
        this.#replace(id, entry);
    }
    /** These are the bytes that `maxBytes` bounds. Without that bound, each entry is visited to count them. */
    get bytes() {
        return this.#folder.read(() => this.#noted("bytes") ?? this.#countBytes());
    }
    /** It counts entries that have expired and not yet been met. */
    get size() {
        return this.#folder.read(() => this.#size);
    }
    get capacity() {
        return this.#folder.read(() => this.#capacity);
    }
    get #size() {
        return this.#noted("size") ?? 0;
    }
    get #capacity() {
        return this.#noted("capacity");
    }
    #entry(id) {
        return recordOf(this.#entries, id, isEntry);
    }
    /** These are ranks and their ids, from that end on. */
    *#ranked(end) {
        const range = this.#order.getRange({ reverse: end === "newest" })[Symbol.iterator]();
        try {
            for (let next = decoded(() => range.next()); !next.done; next = decoded(() => range.next())) {
                const { key: rank, value: id } = next.value;
                if (!isCount(rank) || typeof id !== "string" || id.length !== ID_LENGTH)
                    disagree();
                yield [rank, id];
            }
        }
        finally {
            range.return?.();
        }
    }
    #promote(id) {
        const [[highest] = [0]] = this.#ranked("newest");
        const rank = recordOf(this.#ranks, id, isCount);
        if (rank === highest)
            return;
        if (rank === undefined)
            this.#meta.putSync("size", this.#size + 1);
        else
            this.#unrank(rank, id);
        this.#order.putSync(highest + 1, id);
        this.#ranks.putSync(id, highest + 1);
    }
    #unrank(rank, id) {
        if (decoded(() => this.#order.get(rank)) !== id)
            disagree();
        this.#order.removeSync(rank);
    }
    /** Removes an entry, and returns whether it was there. */
    #remove(id) {
        const rank = recordOf(this.#ranks, id, isCount);
        if (rank === undefined)
            return false;
        this.#unrank(rank, id);
        this.#ranks.removeSync(id);
        this.#replace(id, undefined);
        this.#meta.putSync("size", this.#size - 1);
        return true;
    }
    #trim() {
        const most = this.#noted("maxBytes");
        while (this.#size > this.#capacity || (most && this.#size && (this.#noted("bytes") ?? 0) > most)) {
            const [oldest] = this.#ranked("oldest");
            if (!oldest || !this.#remove(oldest[1]))
                disagree();
        }
    }
    #setCapacity(capacity) {
        this.#meta.putSync("capacity", capacity);
        this.#trim();
    }
    /** It removes the expired entries that it passes. */
    #liveAt(end) {
        for (;;) {
            const [first] = this.#ranked(end);
            if (!first)
                return undefined;
            const entry = this.#entry(first[1]);
            if (isLive(entry))
                return entry;
            if (!this.#remove(first[1]))
                disagree();
        }
    }
    *#live(end) {
        for (const [, id] of this.#ranked(end)) {
            const entry = this.#entry(id);
            if (isLive(entry))
                yield entry;
        }
    }
    /** A read that also tidies must still answer on a full disk, so there `only` reads in its place. */
    #readAndTidy(both, only) {
        return this.#folder.write(both).catch((error) => {
            if (error instanceof UnavailableError)
                return this.#folder.read(only);
            throw error;
        });
    }
    /** Makes it the newest. */
    get(key) {
        const id = idOf(key);
        return this.#readAndTidy(() => {
            const entry = this.#entry(id);
            if (!isLive(entry))
                return void this.#remove(id);
            this.#promote(id);
            return entry.value;
        }, () => this.#peek(id));
    }
    #peek(id) {
        const entry = this.#entry(id);
        return isLive(entry) ? entry.value : undefined;
    }
    async peek(key) {
        const id = idOf(key);
        return this.#folder.read(() => this.#peek(id));
    }
    set(key, value, ttl) {
        return this.import([{ key, value, expires: ttl === undefined ? null : Date.now() + ttl }]);
    }
    delete(key) {
        const id = idOf(key);
        return this.#folder.write(() => void this.#remove(id));
    }
    /** Stores the value only if there is none, makes the key last at least `ttl`, and returns what it holds. */
    claim(key, value, ttl) {
        const id = idOf(key);
        return this.#folder.write(() => {
            const held = this.#entry(id);
            const entry = isLive(held) ? held : { key, value, expires: 0 };
            const expires = Date.now() + ttl;
            if (entry.expires !== null && entry.expires < expires)
                this.#store(id, { ...entry, expires });
            this.#promote(id);
            this.#trim();
            return entry.value;
        });
    }
    /** Removes every entry, and keeps the bounds. */
    clear() {
        return this.#folder.write(() => {
            for (const table of [this.#entries, this.#ranks, this.#order])
                table.clearSync();
            this.#meta.putSync("size", 0);
            this.#note("bytes", this.#noted("bytes") && 0);
        });
    }
    peekAt(end) {
        return this.#readAndTidy(() => this.#liveAt(end), () => {
            const [first] = this.#live(end);
            return first;
        });
    }
    pop(end) {
        return this.#folder.write(() => {
            const entry = this.#liveAt(end);
            if (entry && !this.#remove(idOf(entry.key)))
                disagree();
            return entry;
        });
    }
    async resize(capacity) {
        checkBound("capacity", capacity, Number.MAX_SAFE_INTEGER);
        await this.#folder.write(() => this.#setCapacity(capacity));
    }
    /** The oldest come first, so that `import` restores the order. */
    *export() {
        const entries = this.#live("oldest");
        const next = () => this.#folder.read(() => entries.next().value);
        try {
            for (let entry = next(); entry; entry = next())
                yield entry;
        }
        finally {
            entries.return(undefined);
        }
    }
    /** Stores all the entries, or none. */
    async import(entries) {
        const checked = Array.from(entries, ({ key, value, expires }) => ({ key, value, expires }));
        if (!checked.every((entry) => isEntry(entry) && Number.isFinite(entry.expires ?? 0)))
            throw new ValidationError("an entry has a string key, a Uint8Array value, and a time or null as expires");
        await this.#folder.write(() => {
            for (const entry of checked) {
                const id = idOf(entry.key);
                this.#store(id, entry);
                this.#promote(id);
            }
            this.#trim();
        });
    }
    close() {
        return this.#folder.close();
    }
}
