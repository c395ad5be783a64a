// This file keeps a collection's indexes. Once one is in the head, every write keeps it up, so building has only to catch up with the past.
import { randomBytes } from "node:crypto";
import { LimitError } from "../../core/errors.js";
import { after, same } from "./checked-storage.js";
import { valuesOf } from "./engine.js";
import { candidates, entriesOf } from "./index-entries.js";
import { KeySpan, NOTHING, newSpace } from "./layout.js";
const MOST_INDEXES = 16;
const MOST_AUTOMATIC = 8;
const SCANS_BEFORE_INDEX = 5;
/** A scan counts if it passed over this many documents, and three in four of all that it read. */
const LEAST_WASTED = 500;
const MOST_WATCHED = 256;
function has({ indexes }, { space }) {
    return indexes.some((index) => index.space === space);
}
/** Builds, chooses and drops one collection's indexes. */
export class Indexes {
    #contents;
    #scans = new Map();
    #building = new Set();
    constructor(contents) {
        this.#contents = contents;
    }
    async create(path, automatic) {
        const { vault, key } = this.#contents;
        // The engine judges the path.
        valuesOf(key, [], [path]);
        let made;
        await vault.editHead(key, (head) => {
            const { indexes } = head;
            const old = indexes.find((index) => index.path === path);
            made = undefined;
            if (old && (automatic || !old.automatic))
                return null;
            if (old)
                return { ...head, indexes: indexes.map((index) => (index === old ? { ...old, automatic } : index)) };
            if (automatic && indexes.filter((index) => index.automatic).length >= MOST_AUTOMATIC)
                return null;
            if (indexes.length >= MOST_INDEXES)
                throw new LimitError(`a collection has at most ${MOST_INDEXES} indexes`);
            made = this.#fresh(path, automatic);
            return { ...head, indexes: [...indexes, made] };
        });
        try {
            await this.#finish(path);
        }
        catch (error) {
            // After `close`, what was built is kept for the next attempt.
            if (made && !vault.isClosed)
                await this.#remove(({ space }) => space === made?.space);
            throw error;
        }
    }
    #fresh(path, automatic) {
        const keyId = this.#contents.vault.keyring.ids[0];
        return { path, space: newSpace(), secret: randomBytes(32).toString("base64"), keyId, automatic, ready: false };
    }
    /** Builds until the path's index is ready, or gone. */
    async #finish(path) {
        const { vault, key } = this.#contents;
        for (;;) {
            const { head } = await this.#contents.view();
            const index = head.indexes.find((each) => each.path === path);
            if (!index || index.ready)
                return;
            const [resume] = await vault.storage.get([KeySpan.of(index.space).keyOf(NOTHING)]);
            for await (const page of this.#contents.walk(head, resume))
                if (!(await this.#add(index, page)))
                    break;
            const ready = (each) => (each.space === index.space ? { ...each, ready: true } : each);
            await vault.editHead(key, (now) => (has(now, index) ? { ...now, indexes: now.indexes.map(ready) } : null));
        }
    }
    /** Indexes a page, and gives false if the index is gone. A document that has changed meanwhile was indexed by its writer. */
    #add(index, page) {
        const contents = this.#contents;
        const progress = [KeySpan.of(index.space).keyOf(NOTHING), after(page.at(-1)[0])];
        return contents.vault.retry(async () => {
            const { head, expected } = await contents.view();
            if (!has(head, index))
                return false;
            const ids = page.map(([id]) => id);
            const now = await contents.get(head, ids);
            const kept = page.filter(([, envelope], i) => same(envelope, now[i]));
            const span = KeySpan.of(head.space);
            const plains = kept.map((sealed) => contents.openOrBlank(sealed));
            const isDone = await contents.vault.storage.write([...expected, ...kept.map(([id, envelope]) => [span.keyOf(id), envelope])], [progress, ...Array.from(entriesOf(contents.key, [index], plains).values(), (key) => [key, NOTHING])]);
            return isDone || undefined;
        });
    }
    /** Removes indexes. With `renews`, an empty index with a new secret takes the place of each. */
    async #remove(goes, renews = false) {
        const { vault, key } = this.#contents;
        const isChanged = await vault.editHead(key, (head) => {
            const gone = head.indexes.filter(goes);
            const indexes = head.indexes.flatMap((index) => !goes(index) ? [index] : renews ? [this.#fresh(index.path, index.automatic)] : []);
            return gone.length ? { ...head, indexes, trash: [...head.trash, ...gone.map(({ space }) => space)] } : null;
        });
        await vault.sweep(key);
        return isChanged;
    }
    drop(path) {
        this.#scans.delete(path);
        return this.#remove((index) => index.path === path);
    }
    /** Whoever has an old key may know the secrets that it sealed. */
    async renewSecrets() {
        await this.#remove(({ keyId }) => keyId !== this.#contents.vault.keyring.ids[0], true);
    }
    async finishAll() {
        for (const { path } of (await this.#contents.view()).head.indexes)
            await this.#finish(path);
    }
    /** Chooses the index whose first candidates are fewest. */
    async plan({ indexes }, terms) {
        const lookups = terms.flatMap(({ path, values }) => indexes.filter((index) => index.ready && index.path === path).map((index) => ({ index, values })));
        if (lookups.length < 2)
            return lookups[0];
        let [best, fewest] = [lookups[0], Number.POSITIVE_INFINITY];
        for (const lookup of lookups.slice(0, MOST_INDEXES)) {
            const { value: ids = [] } = await candidates(this.#contents.vault.storage, lookup.index, lookup.values).next();
            if (ids.length < fewest)
                [best, fewest] = [lookup, ids.length];
        }
        return best;
    }
    /** Yields candidates in the order of their ids, as a scan would give them. If the index goes meanwhile, a scan takes over. */
    async *read(head, { index, values }) {
        const contents = this.#contents;
        let next = NOTHING;
        for await (const ids of candidates(contents.vault.storage, index, values)) {
            // An index leaves the head before it is emptied, so these ids are good if it is still there.
            if (!has((await contents.view()).head, index))
                return yield* contents.walk(head, next);
            for await (const page of contents.fetch(head, ids)) {
                yield page;
                contents.vault.checkOpen();
            }
            if (ids.length)
                next = after(ids.at(-1));
            await contents.vault.pause();
        }
    }
    /** Takes note of a query, and may start an index in the background. */
    notice({ indexes }, terms, read, matched) {
        if (read - matched < LEAST_WASTED || 4 * matched > read)
            return;
        for (const path of new Set(terms.map((term) => term.path))) {
            if (this.#building.has(path) || indexes.some((index) => index.ready && index.path === path))
                continue;
            const scans = (this.#scans.get(path) ?? 0) + 1;
            if (this.#scans.size >= MOST_WATCHED)
                this.#scans.clear();
            this.#scans.set(path, scans % SCANS_BEFORE_INDEX);
            if (scans < SCANS_BEFORE_INDEX)
                continue;
            this.#building.add(path);
            // Queries are right without it, and what failed here, such as a full disk, will fail a caller too.
            const over = () => this.#building.delete(path);
            this.#contents.vault.use(() => this.create(path, true)).then(over, over);
        }
    }
}
