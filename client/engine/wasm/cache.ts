// The imports of the cache, where the guest keeps programs. Like the guest's own regions, it is emptied when it is full.

import { addText, NO_TEXT, stringOf, textAt, textOf, viewOf } from "./texts.js";

const MAX_BYTES = 52 << 20;
/** An entry takes about this much beside its key and its value. */
const ENTRY_OVERHEAD = 256;

const entries = new Map<string, Buffer>();
let bytes = 0;

export function clearCache(): void {
  entries.clear();
  bytes = 0;
}

function nameOf(kind: number, key: number): string {
  return `${kind} ${stringOf(textAt(key), "latin1")}`;
}

export const cacheImports = {
  cache_get(kind: number, key: number): number {
    const value = entries.get(nameOf(kind, key));
    return value ? addText(textOf(value)) : NO_TEXT;
  },
  cache_put(kind: number, key: number, value: number): void {
    const size = ENTRY_OVERHEAD + textAt(key).length + textAt(value).length;
    if (size > MAX_BYTES / 2) return;
    if (bytes + size > MAX_BYTES) clearCache();
    entries.set(nameOf(kind, key), Buffer.from(viewOf(textAt(value))));
    bytes += size;
  },
  cache_report(): void {},
};
