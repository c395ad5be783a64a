import { Link } from "../connections/link.js";
import { ValidationError } from "../core/errors.js";
import { Collection } from "./collection.js";
import { RedisStore } from "./redis-store.js";
/** A collection's key is `prefix`, by default "documents:", and its name. */
export function createDocuments({ client, prefix = "documents:" }) {
    if (typeof prefix !== "string")
        throw new ValidationError("prefix must be a string");
    const link = new Link(client);
    return {
        collection(name) {
            if (typeof name !== "string" || !/^[\w.-]{1,128}$/.test(name))
                throw new ValidationError("a collection's name is 1 to 128 letters, digits, _ . or -");
            return new Collection(new RedisStore(link, prefix + name));
        },
    };
}
