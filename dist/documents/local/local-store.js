// This is a collection in a storage, sealed and searched in this process.
import { documents, parseDocument } from "../../commands/documents.js";
import { add, NO_TOTALS } from "../totals.js";
import { same } from "./checked-storage.js";
import { Contents } from "./contents.js";
import { change, search, termsOf, total } from "./engine.js";
import { copyOf } from "./hot-tier.js";
import { entriesOf } from "./index-entries.js";
import { Indexes } from "./indexes.js";
import { KeySpan, NOTHING, newSpace } from "./layout.js";
import { Turns } from "./turns.js";
/** The engine reads a command's own arguments. */
function argumentsOf(definition, ...args) {
    const words = [];
    definition.parseCommand({ push: (...more) => words.push(...more), pushKey: (key) => words.push(key) }, ...args);
    return words.slice(1);
}
/** Runs one collection's operations with the engine. */
export class LocalStore {
    key;
    repeats = false;
    hot;
    #vault;
    #contents;
    #indexes;
    #turns = new Turns();
    #autoIndex;
    constructor(vault, key, autoIndex, tier) {
        this.key = key;
        this.hot = tier && { peek: (id) => this.#peek(tier, id), get: (ids) => this.#getThrough(tier, ids) };
        this.#vault = vault;
        this.#contents = new Contents(vault, key);
        this.#indexes = new Indexes(this.#contents);
        this.#autoIndex = autoIndex;
    }
    /** Resolves when the writes that have been asked for are over. */
    settled() {
        return this.#turns.settled();
    }
    /** It sees the writes that were asked for before it, as on one connection to Redis. */
    #read(ids, work) {
        return this.#vault.use(async () => {
            await this.#turns.settled(ids);
            return work(await this.#contents.view());
        });
    }
    #write(ids, attempt) {
        const vault = this.#vault;
        return vault.use(() => this.#turns.take(ids, () => vault.retry(async () => attempt(await this.#contents.view()))));
    }
    /** Writes the documents and their index entries, in one transaction. It gives undefined if another writer came first. */
    async #commit({ head, expected, missing }, edits, expectsOld) {
        const contents = this.#contents;
        const span = KeySpan.of(head.space);
        const olds = head.indexes.length
            ? edits.flatMap(({ id, old }) => (old ? [contents.openOrBlank([id, old])] : []))
            : [];
        const news = edits.flatMap(({ id, text }) => (text ? [[id, text]] : []));
        const [before, now] = [entriesOf(this.key, head.indexes, olds), entriesOf(this.key, head.indexes, news)];
        const isDone = await this.#vault.storage.write([...expected, ...(expectsOld ? edits : []).map(({ id, old }) => [span.keyOf(id), old])], [
            ...missing(),
            ...edits.map(({ id, text }) => [span.keyOf(id), text && contents.seal([id, text])]),
            ...[...before].flatMap(([name, key]) => (now.has(name) ? [] : [[key, undefined]])),
            ...Array.from(now.values(), (key) => [key, NOTHING]),
        ]);
        return isDone || undefined;
    }
    async set(entries) {
        const texts = new Map(entries);
        const ids = [...texts.keys()];
        await this.#write(ids, async (view) => {
            const isIndexed = view.head.indexes.length > 0;
            const olds = isIndexed ? await this.#contents.get(view.head, ids) : [];
            const edits = [...texts].map(([id, text], i) => ({ id: Buffer.from(id), old: olds[i], text: Buffer.from(text) }));
            return this.#commit(view, edits, isIndexed);
        });
    }
    get(ids) {
        return this.#read(ids, async ({ head }) => (await this.#contents.get(head, ids)).map((envelope, i) => envelope ? this.#contents.open([Buffer.from(ids[i]), envelope])[1] : null));
    }
    /** If the storage has not changed at all, neither have its keys, the collection's head or the document. */
    #peek(tier, id) {
        const hot = tier.get(this.key, id);
        if (hot?.changeCount === undefined || this.#vault.isClosed || !this.#turns.isSettled(id))
            return undefined;
        return hot.changeCount === this.#vault.storage.changeCount() ? copyOf(hot.document) : undefined;
    }
    /** Reads the storage as `get` does, and opens only the documents that are not as the tier has them. */
    #getThrough(tier, ids) {
        const { key } = this;
        this.#vault.checkOpen();
        const changeCount = this.#vault.storage.changeCount();
        return this.#read(ids, async ({ head }) => (await this.#contents.get(head, ids)).map((stored, i) => {
            const id = ids[i];
            const hot = tier.get(key, id);
            if (hot && same(hot.stored, stored)) {
                hot.changeCount = changeCount;
                return copyOf(hot.document);
            }
            tier.delete(key, id);
            if (!stored)
                return null;
            const document = parseDocument(id, this.#contents.open([Buffer.from(id), stored])[1]);
            tier.set({ key, id, stored, document, changeCount });
            return copyOf(document);
        }));
    }
    #change(action, id, source) {
        return this.#write([id], async (view) => {
            const [old] = await this.#contents.get(view.head, [id]);
            const text = change(action, this.key, id, source, old && this.#contents.open([Buffer.from(id), old])[1]);
            return text ? this.#commit(view, [{ id: Buffer.from(id), old, text }], true) : false;
        });
    }
    patch(id, patch) {
        return this.#change("PATCH", id, patch);
    }
    update(id, update) {
        return this.#change("UPDATE", id, update);
    }
    delete(id) {
        return this.#write([id], async (view) => {
            const [old] = await this.#contents.get(view.head, [id]);
            return old ? this.#commit(view, [{ id: Buffer.from(id), old, text: undefined }], true) : false;
        });
    }
    /** One write empties the collection. Its room is then freed a page at a time. */
    drop() {
        return this.#vault.use(async () => {
            await this.#turns.takeAll(() => this.#vault.editHead(this.key, ({ space, indexes, trash }) => ({
                space: newSpace(),
                indexes: [],
                trash: [...trash, space, ...indexes.map((index) => index.space)],
            })));
            await this.#vault.sweep(this.key);
        });
    }
    size() {
        return this.#read(undefined, ({ head }) => this.#vault.storage.count(KeySpan.of(head.space).range()));
    }
    /** Does the work on every document that could match, a page at a time. */
    async *#scan(query, work) {
        // With no documents, it checks the query.
        work([]);
        const terms = termsOf(query);
        const [head, pages] = await this.#read(undefined, async ({ head }) => {
            const lookup = await this.#indexes.plan(head, terms);
            return [head, lookup ? this.#indexes.read(head, lookup) : this.#contents.walk(head)];
        });
        let [read, matched] = [0, 0];
        try {
            for (;;) {
                const page = await this.#vault.use(() => pages.next());
                if (page.done)
                    return;
                const [result, matches] = work(page.value.map((sealed) => this.#contents.open(sealed)));
                read += page.value.length;
                matched += matches;
                if (matches)
                    yield result;
            }
        }
        finally {
            if (this.#autoIndex)
                this.#indexes.notice(head, terms, read, matched);
        }
    }
    /** Yields documents as they are stored, so that numbers keep their spelling. */
    texts(query, options) {
        const args = argumentsOf(documents.hFind, this.key, "0", query, options);
        return this.#scan(query, (plains) => {
            const found = search(plains, args);
            return [found, found.length];
        });
    }
    async *find(query, options) {
        for await (const page of this.texts(query, options))
            yield page.map(([id, text]) => ({ id: `${id}`, document: parseDocument(`${id}`, text) }));
    }
    async total(query, path) {
        const args = argumentsOf(documents.hAggregate, this.key, "0", query, path);
        const work = (plains) => {
            const some = total(plains, args).reduce(add);
            return [some, some.count];
        };
        let totals = NO_TOTALS;
        for await (const some of this.#scan(query, work))
            totals = add(totals, some);
        return totals;
    }
    createIndex(path) {
        return this.#read(undefined, () => this.#indexes.create(path, false));
    }
    dropIndex(path) {
        return this.#read(undefined, () => this.#indexes.drop(path));
    }
    listIndexes() {
        return this.#read([], async ({ head }) => head.indexes.map(({ path, automatic, ready }) => ({ path, automatic, ready })));
    }
    explain(query) {
        return this.#read([], async ({ head }) => {
            search([], argumentsOf(documents.hFind, this.key, "0", query));
            return { index: (await this.#indexes.plan(head, termsOf(query)))?.index.path ?? null };
        });
    }
    /** Seals a page again, and returns how many it changed. A write that comes in between wins. */
    async #resealPage(page, failed) {
        const contents = this.#contents;
        const isOld = (envelope) => !this.#vault.keyring.isCurrent(envelope);
        const ids = page.flatMap(([id, envelope]) => (isOld(envelope) ? [id] : []));
        if (!ids.length)
            return 0;
        return this.#vault.retry(async () => {
            const { head, expected } = await contents.view();
            const span = KeySpan.of(head.space);
            const [olds, changes] = [[...expected], []];
            for (const [i, old] of (await contents.get(head, ids)).entries()) {
                if (!old || !isOld(old))
                    continue;
                const id = ids[i];
                const plain = contents.tryOpen([id, old]);
                if (!plain)
                    failed.add(`${id}`);
                else {
                    olds.push([span.keyOf(id), old]);
                    changes.push([span.keyOf(id), contents.seal(plain)]);
                }
            }
            return !changes.length || (await this.#vault.storage.write(olds, changes)) ? changes.length : undefined;
        });
    }
    async reseal() {
        await this.#vault.editHead(this.key, (head) => head);
        await this.#indexes.renewSecrets();
        const failed = new Set();
        let changed = 0;
        for await (const page of this.#contents.walk((await this.#contents.view()).head))
            changed += await this.#resealPage(page, failed);
        await this.#indexes.finishAll();
        return { changed, failed: [...failed] };
    }
}
