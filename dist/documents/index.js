import { objectOf } from "../commands/checked.js";
import { Link } from "../connections/link.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { Collection } from "./collection.js";
import { LocalDatabase } from "./local/database.js";
import { exported, imported } from "./local/transfer.js";
import { collectionKey, PREFIX } from "./names.js";
import { RedisStore } from "./redis-store.js";
// A browser can load no other entry point, so this one has all that a page needs.
export { ConflictError, DecryptionError, LimitError, UnavailableError, ValidationError, WeirError, } from "../core/errors.js";
export { generateKey } from "../secrets/strength.js";
const checkOptions = optionCheck("createDocuments", {
    client: true,
    folder: true,
    storage: true,
    prefix: true,
    keys: true,
    cipher: true,
    autoIndex: true,
    checkPages: true,
    plaintext: true,
    hotBytes: true,
    flush: true,
});
export function createDocuments(options) {
    checkOptions(options);
    const { client, folder, storage, prefix = PREFIX } = objectOf(options, "the options");
    if (typeof prefix !== "string")
        throw new ValidationError("prefix must be a string");
    if ([client, folder, storage].filter((place) => place !== undefined).length !== 1)
        throw new ValidationError("give one of client, folder and storage");
    if (client !== undefined) {
        const link = new Link(client);
        return { collection: (name) => new Collection(new RedisStore(link, collectionKey(prefix, name))) };
    }
    const database = new LocalDatabase(options);
    const store = (name) => database.store(collectionKey(prefix, name));
    const local = {
        collection: (name) => new Collection(store(name)),
        export: (name) => exported(store(name)),
        import: async (name, file, given) => imported(store(name), file, given),
        reseal: () => database.reseal(),
        compact: () => database.compact(),
        size: () => database.size(),
        flush: () => database.flush(),
        close: () => database.close(),
    };
    return local;
}
