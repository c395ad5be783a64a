import { onTestFinished } from "vitest";
import { createDocuments } from "../../client/documents/index.js";
import { generateKey } from "../../client/secrets/index.js";
import { userClient } from "./clients.js";
import { scratch, startRedis } from "./redis.js";

const nameOf = (key) => Buffer.from(key).toString("hex");

/** As plain as the interface allows: bare Uint8Arrays, short ranges, and no `count`. */
export function memoryStorage() {
  const entries = new Map();
  let sorted = null;
  return {
    entries,
    get: async (keys) => keys.map((key) => entries.get(nameOf(key))?.[1]),
    async range(start, end, limit) {
      sorted ??= [...entries.keys()].sort();
      const [from, to] = [nameOf(start), nameOf(end)];
      let at = 0;
      for (let step = 1 << 20; step; step >>= 1) if (sorted[at + step - 1] < from) at += step;
      const names = sorted.slice(at, at + Math.min(limit, 100)).filter((name) => name < to);
      return names.map((name) => entries.get(name)).filter(Boolean);
    },
    async write(expected, changes) {
      const holds = ([key, value]) => {
        const held = entries.get(nameOf(key))?.[1];
        return held && value ? Buffer.compare(held, value) === 0 : held === value;
      };
      if (!expected.every(holds)) return false;
      for (const [key, value] of changes)
        if (value) entries.set(nameOf(key), [Uint8Array.from(key), Uint8Array.from(value)]);
        else entries.delete(nameOf(key));
      sorted = null;
      return true;
    },
  };
}

export function openLocal(options) {
  const database = createDocuments(options);
  onTestFinished(() => database.close());
  return database;
}

/** Each makes an empty place, and gives a function that opens a database in it. */
export const LOCAL_PLACES = {
  "a folder": () => {
    const [folder, keys] = [scratch(), generateKey()];
    return (options) => openLocal({ folder, keys, ...options });
  },
  "a user's storage": () => {
    const [storage, keys] = [memoryStorage(), generateKey()];
    return (options) => openLocal({ storage, keys, ...options });
  },
};

export const PLACES = {
  Redis: async () => {
    const client = await userClient((await startRedis()).url);
    return () => createDocuments({ client });
  },
  ...LOCAL_PLACES,
  "a folder with a hot tier and no key": () => {
    const folder = scratch();
    return (options) => openLocal({ folder, plaintext: true, hotBytes: 1 << 20, ...options });
  },
};

export const idsOf = async (results) => (await results.toArray()).map(({ id }) => id);
