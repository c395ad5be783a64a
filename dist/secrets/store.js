// A store holds JSON values that are sealed here, so that the server sees neither plaintext nor keys.
import { hash } from "node:crypto";
import { Link, Script } from "../connections/link.js";
import { milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { stringify } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { Keyring } from "./envelope.js";
import { resealString, tally } from "./reseal.js";
import { earlierHash, openEarlier } from "./secure-store.js";
import { readKeys } from "./strength.js";
const checkStore = optionCheck("createStore", {
    client: true,
    name: true,
    keys: true,
    ttl: true,
    cipher: true,
    secureStore: true,
});
const checkSave = optionCheck("save", { ttl: true });
const checkRotate = optionCheck("rotate", { namespaces: true });
const WITHDRAW = new Script("if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end");
function checked(text, what) {
    if (typeof text !== "string" || /\p{Cs}/u.test(text))
        throw new ValidationError(`${what} must be a valid string`);
    return text;
}
export function createStore(options) {
    checkStore(options);
    const { name, secureStore } = options;
    if (!checked(name, "name") || name.includes(":@"))
        throw new ValidationError('name must not be empty or hold ":@"');
    if (options.ttl !== undefined)
        milliseconds(options.ttl, "ttl");
    const link = new Link(options.client);
    const keys = readKeys(options.keys);
    const keyring = new Keyring(keys, options.cipher);
    const seal = (text, entry) => keyring.seal(text, { key: link.fullName(entry) });
    const open = (stored, entry) => keyring.open(stored, { key: link.fullName(entry) });
    const startOf = (namespace) => `${name}:@${encodeURIComponent(namespace)}:`;
    function namespaceOf(namespace) {
        const start = startOf(namespace);
        const earlier = earlierHash(name, namespace);
        const digestOf = (key) => hash("sha256", checked(key, "a key"));
        return {
            async save(key, value, how = {}) {
                checkSave(how);
                const { ttl = options.ttl } = how;
                const digest = digestOf(key);
                const expiry = ttl === undefined ? [] : ["PX", `${milliseconds(ttl, "ttl")}`];
                await link.call("SET", start + digest, seal(stringify(value, "the value"), start + digest), ...expiry);
                if (secureStore)
                    await link.call("HDEL", earlier, digest);
            },
            async get(key) {
                const digest = digestOf(key);
                // The order matters, because a save or a rotation removes the old entry last.
                const old = secureStore ? await link.call("HGET", earlier, digest) : null;
                const stored = await link.call("GET", start + digest);
                if (stored)
                    return JSON.parse(open(stored, start + digest).toString());
                return old && JSON.parse(openEarlier(old, keys));
            },
            async delete(key) {
                const digest = digestOf(key);
                const old = secureStore ? await link.call("HDEL", earlier, digest) : 0;
                return old + (await link.call("DEL", start + digest)) > 0;
            },
        };
    }
    async function moveEarlier(namespace, digest, stored) {
        const [earlier, entry] = [earlierHash(name, namespace), startOf(namespace) + digest];
        const sealed = seal(openEarlier(stored, keys), entry);
        const ttl = await link.call("PTTL", earlier);
        const written = await link.call("SET", entry, sealed, "NX", ...(ttl > 0 ? ["PX", `${ttl}`] : []));
        if (await link.call("HDEL", earlier, digest))
            return 1;
        // It was deleted, or saved anew, meanwhile.
        if (written)
            await link.run(WITHDRAW, [entry], [sealed]);
        return 0;
    }
    async function rotate(how = {}) {
        checkRotate(how);
        const { namespaces = [] } = how;
        const rotation = { changed: 0, failed: [] };
        for await (const entries of link.scan(`${name}:@`))
            await Promise.all(entries.map((entry) => tally(rotation, entry, resealString(link, keyring, entry))));
        for (const namespace of secureStore ? ["", ...namespaces] : []) {
            const earlier = earlierHash(name, namespace);
            let cursor = "0";
            do {
                const [next, flat] = await link.call("HSCAN", earlier, cursor, "COUNT", "200");
                cursor = next.toString();
                await Promise.all(pairsOf(flat).map(([digest, stored]) => tally(rotation, earlier, moveEarlier(namespace, `${digest}`, stored))));
            } while (cursor !== "0");
        }
        return rotation;
    }
    return {
        ...namespaceOf(""),
        namespace(inner) {
            if (!checked(inner, "a namespace's name"))
                throw new ValidationError("a namespace needs a name");
            return namespaceOf(inner);
        },
        rotate,
    };
}
