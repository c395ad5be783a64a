import { ValidationError } from "../../core/errors.js";
import { Keyring } from "../../secrets/envelope.js";
import { readKeys } from "../../secrets/strength.js";
import { CheckedStorage } from "./checked-storage.js";
import { FolderStorage } from "./folder.js";
import { collectionOf, HEADS } from "./layout.js";
import { LocalStore } from "./local-store.js";
import { PAGE, Vault } from "./vault.js";
const CIPHERS = [undefined, "aes-256-gcm", "chacha20-poly1305"];
/** Holds the collections of one folder or storage. */
export class LocalDatabase {
    #vault;
    #autoIndex;
    #stores = new Map();
    constructor({ folder, storage, keys, cipher, autoIndex = true, checkPages }) {
        if (storage === undefined && (typeof folder !== "string" || !folder))
            throw new ValidationError("folder must be a path");
        if (typeof autoIndex !== "boolean")
            throw new ValidationError("autoIndex must be true or false");
        if (!CIPHERS.includes(cipher))
            throw new ValidationError("cipher must be aes-256-gcm or chacha20-poly1305");
        const keyring = new Keyring(readKeys(keys), cipher);
        const place = storage === undefined ? new FolderStorage(folder, checkPages) : storage;
        this.#vault = new Vault(new CheckedStorage(place), keyring);
        this.#autoIndex = autoIndex;
    }
    store(key) {
        const store = this.#stores.get(key) ?? new LocalStore(this.#vault, key, this.#autoIndex);
        this.#stores.set(key, store);
        return store;
    }
    /** Seals everything again. The root goes first, which shuts out any writer that has only an old key. */
    reseal() {
        return this.#vault.use(async () => {
            const all = { changed: 0, failed: [] };
            await this.#vault.resealRoot();
            for await (const page of this.#vault.storage.pages(HEADS, PAGE))
                for (const key of page.map(([name]) => collectionOf(name))) {
                    const { changed, failed } = await this.store(key).reseal();
                    all.changed += changed;
                    for (const id of failed)
                        all.failed.push({ key, id });
                }
            return all;
        });
    }
    close() {
        return this.#vault.close();
    }
}
