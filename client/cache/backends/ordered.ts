// Keeps a key's writes in order on a backend where a slow one can land after a later one. Waiting for the slow one
// would let it block its key, so each write goes at once, and the last is sent again after any that it overlapped.

import type { Backend } from "./backend.js";

type Basics = Pick<Backend, "get" | "set" | "delete">;

interface Write {
  /** It is undefined for a delete. */
  value: Uint8Array | undefined;
  expires: number;
  isRepeat?: boolean;
}

interface Writes {
  pending: Set<Write>;
  last: Write;
  /** Says that an earlier write has ended since the last was sent. */
  inDoubt: boolean;
}

export function ordered(backend: Backend): Basics {
  const busy = new Map<string, Writes>();

  function repeat(key: string, { value, expires }: Write): void {
    const ttl = expires - Date.now();
    const write = { value: ttl > 0 ? value : undefined, expires, isRepeat: true };
    // Its caller has had an answer, and a backend that fails now fails the next call too.
    send(key, write, ttl).catch(() => {});
  }

  async function send(key: string, write: Write, ttl: number, signal?: AbortSignal): Promise<void> {
    const writes = busy.get(key) ?? { pending: new Set(), last: write, inDoubt: false };
    busy.set(key, Object.assign(writes, { last: write, inDoubt: false }));
    writes.pending.add(write);
    let isStored = false;
    try {
      await (write.value ? backend.set(key, write.value, ttl, signal) : backend.delete(key, signal));
      isStored = true;
    } finally {
      writes.pending.delete(write);
      // Writes of one value may land in any order.
      writes.inDoubt ||= write.value !== writes.last.value;
      // A value that was not stored is never sent again.
      if (!isStored) write.value = undefined;
      if (writes.inDoubt && !writes.pending.has(writes.last)) repeat(key, writes.last);
      else if (!writes.pending.size) busy.delete(key);
    }
  }

  return {
    get(key) {
      const writes = busy.get(key);
      if (!writes) return backend.get(key);
      const { last, pending } = writes;
      if (last.isRepeat && pending.has(last)) return Promise.resolve(last.value);
      const outdated = [...pending].flatMap((write) => (write !== last && write.value ? [write.value] : []));
      return backend
        .get(key)
        .then((bytes) => (bytes && outdated.some((value) => !Buffer.compare(value, bytes)) ? last.value : bytes));
    },
    set: (key, value, ttl, signal) => send(key, { value, expires: Date.now() + ttl }, ttl, signal),
    delete: (key, signal) => send(key, { value: undefined, expires: 0 }, 0, signal),
  };
}
