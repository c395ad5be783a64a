// An index is a set of keys: a keyed hash of a value, then the id of a document that has it.
import { createHmac } from "node:crypto";
import { after, PAGE } from "./checked-storage.js";
import { valuesOf } from "./engine.js";
import { KeySpan, NOTHING } from "./layout.js";
const HASH_SIZE = 16;
/** No value is empty. This stands for those of a document that could not be listed. */
const UNLISTED = NOTHING;
const IDS_HELD = 4096;
const LEAST_IDS = 16;
function spanOf({ space, secret }, value) {
    return KeySpan.of(space, createHmac("sha256", Buffer.from(secret, "base64")).update(value).digest().subarray(0, HASH_SIZE));
}
/** Returns index keys by their bytes in Latin-1, so that they can be compared as sets. */
export function entriesOf(key, indexes, documents) {
    const entries = new Map();
    if (!indexes.length || !documents.length)
        return entries;
    const paths = indexes.map(({ path }) => path);
    for (const [number, byPath] of valuesOf(key, documents, paths).entries())
        for (const [at, values] of byPath.entries())
            for (const value of values ?? [UNLISTED]) {
                const entry = spanOf(indexes[at], value).keyOf(documents[number][0]);
                entries.set(entry.toString("latin1"), entry);
            }
    return entries;
}
async function refill(storage, run, size) {
    while (run.next && run.ids.length < size) {
        const page = await storage.range(run.span.range(run.next), size);
        const ids = page.map(([key]) => run.span.idOf(key));
        run.ids.push(...ids.map((id) => id.toString("latin1")));
        run.next = ids.length ? after(ids.at(-1)) : undefined;
    }
}
/** Yields the ids that may have one of the values. They are merged in order, so each comes once, and none is remembered. */
export async function* candidates(storage, index, values) {
    let runs = [...values, UNLISTED].map((value) => ({ span: spanOf(index, value), ids: [], next: NOTHING }));
    while (runs.length) {
        const size = Math.min(PAGE, Math.max(LEAST_IDS, Math.floor(IDS_HELD / runs.length)));
        for (const run of runs)
            await refill(storage, run, size);
        // Up to here, every run has told all that it has.
        const [bound] = runs.flatMap(({ ids, next }) => (next ? ids.slice(-1) : [])).sort();
        const taken = runs.flatMap(({ ids }) => {
            const beyond = bound === undefined ? -1 : ids.findIndex((id) => id > bound);
            return ids.splice(0, beyond < 0 ? ids.length : beyond);
        });
        runs = runs.filter(({ ids, next }) => next || ids.length);
        yield [...new Set(taken)].sort().map((id) => Buffer.from(id, "latin1"));
    }
}
