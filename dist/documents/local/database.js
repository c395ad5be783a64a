import { ValidationError } from "../../core/errors.js";
import { CheckedStorage, PAGE } from "./checked-storage.js";
import { FolderStorage } from "./folder.js";
import { HotTier } from "./hot-tier.js";
import { collectionOf, HEADS } from "./layout.js";
import { LocalStore } from "./local-store.js";
import { PLAINTEXT, sealingOf } from "./sealing.js";
import { Vault } from "./vault.js";
const FLUSHES = [undefined, "each-write", "background"];
/** Holds the collections of one folder or storage. */
export class LocalDatabase {
    #vault;
    #autoIndex;
    #tier;
    #stores = new Map();
    constructor(options) {
        const { folder, storage, autoIndex = true, checkPages, hotBytes = 0, flush } = options;
        if (storage === undefined && (typeof folder !== "string" || !folder))
            throw new ValidationError("folder must be a path");
        if (typeof autoIndex !== "boolean")
            throw new ValidationError("autoIndex must be true or false");
        if (!Number.isSafeInteger(hotBytes) || hotBytes < 0)
            throw new ValidationError("hotBytes must be a whole number, and not negative");
        if (!FLUSHES.includes(flush))
            throw new ValidationError('flush must be "each-write" or "background"');
        if (flush && storage !== undefined)
            throw new ValidationError("flush is for a folder; a storage flushes as it chooses");
        const keyring = sealingOf(options);
        const place = storage === undefined ? new FolderStorage(folder, checkPages, flush === "background") : storage;
        this.#vault = new Vault(new CheckedStorage(place), keyring);
        this.#autoIndex = autoIndex;
        this.#tier = hotBytes ? new HotTier(hotBytes) : undefined;
    }
    store(key) {
        const store = this.#stores.get(key) ?? new LocalStore(this.#vault, key, this.#autoIndex, this.#tier);
        this.#stores.set(key, store);
        return store;
    }
    /** Yields the key of each collection. */
    async *#collections() {
        for await (const page of this.#vault.storage.pages(HEADS, PAGE))
            yield* page.map(([name]) => collectionOf(name));
    }
    /** Runs work on the storage once the writes that were asked for before it are over, if the keys are right. */
    #afterWrites(work) {
        return this.#vault.use(async () => {
            await Promise.all(Array.from(this.#stores.values(), (store) => store.settled()));
            await this.#vault.root();
            return work(this.#vault.storage);
        });
    }
    flush() {
        return this.#afterWrites((storage) => storage.flush());
    }
    size() {
        return this.#afterWrites((storage) => storage.size());
    }
    compact() {
        return this.#afterWrites(async (storage) => {
            for await (const key of this.#collections())
                await this.#vault.sweep(key);
            await storage.compact();
        });
    }
    /** Seals everything again. The root goes first, which shuts out any writer that has only an old key. */
    reseal() {
        return this.#vault.use(async () => {
            if (this.#vault.keyring === PLAINTEXT)
                throw new ValidationError("plaintext has no key to change; to seal it, export it into a database with keys");
            const all = { changed: 0, failed: [] };
            await this.#vault.resealRoot();
            for await (const key of this.#collections()) {
                const { changed, failed } = await this.store(key).reseal();
                all.changed += changed;
                for (const id of failed)
                    all.failed.push({ key, id });
            }
            return all;
        });
    }
    close() {
        return this.#vault.close().finally(() => this.#tier?.clear());
    }
}
