import { hash } from "node:crypto";
import { within } from "../../core/deadline.js";
import { UnavailableError } from "../../core/errors.js";
import type { Backend } from "./backend.js";

/** This is what is used of a Keyv instance. */
export interface KeyvLike {
  get(key: string): Promise<unknown>;
  set(key: string, value: string, ttl: number): Promise<unknown>;
  delete(key: string): Promise<unknown>;
  on?(event: "error", listener: (error: unknown) => void): unknown;
}

/** memcached takes anything longer for a date. */
const LONGEST_TTL = 30 * 86_400_000;
/** After this, a call that has hung no longer holds up the others of its key. */
const LONGEST_TURN = 10_000;

/** Settles when a key's last write has, and when all of its calls have. */
interface Turns {
  write: Promise<unknown>;
  all: Promise<unknown>;
}

/** Keyv may tell of a failure only by an event, and answer as if the key were missing. This makes such a call reject. */
function failingAloud(keyv: KeyvLike): <T>(call: () => Promise<T>) => Promise<T> {
  let last: { error: unknown } | undefined;
  keyv.on?.("error", (error) => {
    last = { error };
  });
  return async (call) => {
    const before = last;
    const result = await call();
    if (!result && last && last !== before) throw last.error;
    return result;
  };
}

/**
 * Makes a backend of a Keyv instance. Keys are hashed and TTLs are whole seconds, which every store can take. Give Keyv 5
 * `throwOnErrors: true`.
 */
export function keyvBackend(keyv: KeyvLike): Backend {
  const busy = new Map<string, Turns>();
  const aloud = failingAloud(keyv);

  // Keyv follows a read of an expired key, and on memcached of a missing one, with a delete. That would
  // remove a value written in between, so a key's reads and writes take turns.
  function inTurn<T>(key: string, kind: "read" | "write", work: (name: string) => Promise<T>): Promise<T> {
    const { write, all } = busy.get(key) ?? { write: Promise.resolve(), all: Promise.resolve() };
    const result = (kind === "read" ? write : all).then(() =>
      within(
        LONGEST_TURN,
        aloud(() => work(hash("sha256", key, "base64url"))),
      ),
    );
    const settled: Promise<unknown> = Promise.allSettled([all, result]).then(
      () => busy.get(key)?.all === settled && busy.delete(key),
    );
    busy.set(key, { write: kind === "read" ? write : settled, all: settled });
    return result;
  }

  return {
    longestTtl: LONGEST_TTL,
    async get(key) {
      const text = await inTurn(key, "read", (name) => keyv.get(name));
      return typeof text === "string" ? Buffer.from(text, "base64") : undefined;
    },
    async set(key, value, ttl, signal) {
      const text = Buffer.from(value).toString("base64");
      const rounded = Math.min(Math.ceil(ttl / 1000) * 1000, LONGEST_TTL);
      const store = async (name: string): Promise<unknown> => !signal?.aborted && keyv.set(name, text, rounded);
      if ((await inTurn(key, "write", store)) === false)
        throw new UnavailableError("the Keyv store did not take the entry");
    },
    delete: async (key) => void (await inTurn(key, "write", (name) => keyv.delete(name))),
  };
}
