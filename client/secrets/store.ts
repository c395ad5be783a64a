// A store holds JSON values that are sealed here, so that the server sees neither plaintext nor keys.

import { hash } from "node:crypto";
import { type AnyClient, Link, Script } from "../connections/link.js";
import { type Duration, milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { stringify } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { type Cipher, Keyring } from "./envelope.js";
import { type Rotation, resealString, tally } from "./reseal.js";
import { earlierHash, openEarlier } from "./secure-store.js";
import { type Keys, readKeys } from "./strength.js";

export type { Rotation };

/** These are the options of `createStore`. */
export interface StoreOptions {
  client: AnyClient;
  /** Starts every key's name. It is secure-store-redis's `uid`. */
  name: string;
  keys: Keys;
  ttl?: Duration;
  cipher?: Cipher;
  /** Makes the store also read, replace and delete what secure-store-redis 4 wrote. Its secret must be among the keys. */
  secureStore?: boolean;
}

interface SaveOptions {
  ttl?: Duration;
}

interface RotateOptions {
  namespaces?: string[];
}

/** Reads and writes the entries of one namespace. */
export interface Namespace<Schema> {
  save<Key extends keyof Schema & string>(key: Key, value: Schema[Key], options?: SaveOptions): Promise<void>;
  /** Returns a value, or null only if there is no such entry. */
  get<Key extends keyof Schema & string>(key: Key): Promise<Schema[Key] | null>;
  /** Deletes an entry, and returns whether it existed. */
  delete(key: keyof Schema & string): Promise<boolean>;
}

/** This is what `createStore` returns. */
export interface Store<Schema> extends Namespace<Schema> {
  namespace<Inner = Record<string, unknown>>(name: string): Namespace<Inner>;
  /** Seals every entry with the first key. Of secure-store-redis's namespaces, it moves those that are named. */
  rotate(options?: RotateOptions): Promise<Rotation>;
}

const checkStore = optionCheck<StoreOptions>("createStore", {
  client: true,
  name: true,
  keys: true,
  ttl: true,
  cipher: true,
  secureStore: true,
});
const checkSave = optionCheck<SaveOptions>("save", { ttl: true });
const checkRotate = optionCheck<RotateOptions>("rotate", { namespaces: true });

const WITHDRAW = new Script("if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end");

function checked(text: string, what: string): string {
  if (typeof text !== "string" || /\p{Cs}/u.test(text)) throw new ValidationError(`${what} must be a valid string`);
  return text;
}

export function createStore<Schema = Record<string, unknown>>(options: StoreOptions): Store<Schema> {
  checkStore(options);
  const { name, secureStore } = options;
  if (!checked(name, "name") || name.includes(":@")) throw new ValidationError('name must not be empty or hold ":@"');
  if (options.ttl !== undefined) milliseconds(options.ttl, "ttl");
  const link = new Link(options.client);
  const keys = readKeys(options.keys);
  const keyring = new Keyring(keys, options.cipher);
  const seal = (text: string | Buffer, entry: string): Buffer => keyring.seal(text, { key: link.fullName(entry) });
  const open = (stored: Buffer, entry: string): Buffer => keyring.open(stored, { key: link.fullName(entry) });
  const startOf = (namespace: string): string => `${name}:@${encodeURIComponent(namespace)}:`;

  function namespaceOf<Inner>(namespace: string): Namespace<Inner> {
    const start = startOf(namespace);
    const earlier = earlierHash(name, namespace);
    const digestOf = (key: string): string => hash("sha256", checked(key, "a key"));
    return {
      async save(key, value, how = {}) {
        checkSave(how);
        const { ttl = options.ttl } = how;
        const digest = digestOf(key);
        const expiry = ttl === undefined ? [] : ["PX", `${milliseconds(ttl, "ttl")}`];
        await link.call("SET", start + digest, seal(stringify(value, "the value"), start + digest), ...expiry);
        if (secureStore) await link.call("HDEL", earlier, digest);
      },
      async get(key) {
        const digest = digestOf(key);
        // The order matters, because a save or a rotation removes the old entry last.
        const old = secureStore ? await link.call<Buffer | null>("HGET", earlier, digest) : null;
        const stored = await link.call<Buffer | null>("GET", start + digest);
        if (stored) return JSON.parse(open(stored, start + digest).toString());
        return old && JSON.parse(openEarlier(old, keys));
      },
      async delete(key) {
        const digest = digestOf(key);
        const old = secureStore ? await link.call<number>("HDEL", earlier, digest) : 0;
        return old + (await link.call<number>("DEL", start + digest)) > 0;
      },
    };
  }

  async function moveEarlier(namespace: string, digest: string, stored: Buffer): Promise<number> {
    const [earlier, entry] = [earlierHash(name, namespace), startOf(namespace) + digest];
    const sealed = seal(openEarlier(stored, keys), entry);
    const ttl = await link.call<number>("PTTL", earlier);
    const written = await link.call("SET", entry, sealed, "NX", ...(ttl > 0 ? ["PX", `${ttl}`] : []));
    if (await link.call("HDEL", earlier, digest)) return 1;
    // It was deleted, or saved anew, meanwhile.
    if (written) await link.run(WITHDRAW, [entry], [sealed]);
    return 0;
  }

  async function rotate(how: RotateOptions = {}): Promise<Rotation> {
    checkRotate(how);
    const { namespaces = [] } = how;
    const rotation: Rotation = { changed: 0, failed: [] };
    for await (const entries of link.scan(`${name}:@`))
      await Promise.all(entries.map((entry) => tally(rotation, entry, resealString(link, keyring, entry))));
    for (const namespace of secureStore ? ["", ...namespaces] : []) {
      const earlier = earlierHash(name, namespace);
      let cursor = "0";
      do {
        const [next, flat] = await link.call<[Buffer, Buffer[]]>("HSCAN", earlier, cursor, "COUNT", "200");
        cursor = next.toString();
        await Promise.all(
          pairsOf<Buffer>(flat).map(([digest, stored]) =>
            tally(rotation, earlier, moveEarlier(namespace, `${digest}`, stored)),
          ),
        );
      } while (cursor !== "0");
    }
    return rotation;
  }

  return {
    ...namespaceOf<Schema>(""),
    namespace(inner) {
      if (!checked(inner, "a namespace's name")) throw new ValidationError("a namespace needs a name");
      return namespaceOf(inner);
    },
    rotate,
  };
}
