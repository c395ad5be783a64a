import { hash } from "node:crypto";
import { UnavailableError } from "../../errors.js";
import type { Backend } from "./backend.js";

/** What is used of a Keyv instance. */
export interface KeyvLike {
  get(key: string): Promise<unknown>;
  set(key: string, value: string, ttl: number): Promise<unknown>;
  delete(key: string): Promise<unknown>;
}

/** memcached takes anything longer for a date. */
const LONGEST_TTL = 30 * 86_400_000;

/** Keys are hashed and TTLs are whole seconds, which every store can take. Make it with `throwOnErrors: true`. */
export function keyvBackend(keyv: KeyvLike): Backend {
  const nameOf = (key: string): string => hash("sha256", key, "base64url");
  return {
    async get(key) {
      const text = await keyv.get(nameOf(key));
      return typeof text === "string" ? Buffer.from(text, "base64") : undefined;
    },
    async set(key, value, ttl) {
      const rounded = Math.min(Math.ceil(ttl / 1000) * 1000, LONGEST_TTL);
      if ((await keyv.set(nameOf(key), Buffer.from(value).toString("base64"), rounded)) === false)
        throw new UnavailableError("the Keyv store did not take the entry");
    },
    delete: async (key) => void (await keyv.delete(nameOf(key))),
  };
}
