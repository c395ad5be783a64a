// This file runs the module's own code for documents, in this process. assembly/documents/offline.ts describes the results.
import { LimitError, toWeirError, ValidationError } from "../../core/errors.js";
import { host } from "../../engine/host.js";
const DOCUMENTS = Buffer.from("DOCUMENTS");
const LARGEST_BATCH = 256;
class Result {
    #bytes;
    #at = 0;
    constructor(args) {
        const engine = host();
        try {
            this.#bytes = engine.call(DOCUMENTS, ...args.map((arg) => (Buffer.isBuffer(arg) ? arg : Buffer.from(arg))));
        }
        catch (error) {
            throw toWeirError(error);
        }
    }
    count() {
        this.#at += 4;
        return this.#bytes.readInt32LE(this.#at - 4);
    }
    item() {
        const length = this.count();
        if (length < 0)
            return null;
        this.#at += length;
        return this.#bytes.subarray(this.#at - length, this.#at);
    }
    values() {
        const count = this.count();
        return count < 0 ? null : Array.from({ length: count }, () => this.item());
    }
    rest(read) {
        const all = [];
        while (this.#at < this.#bytes.length)
            all.push(read());
        return all;
    }
}
/** The engine may stop early, and is then called again. With no documents, it checks the arguments. */
function* batches(action, documents, args) {
    let done = 0;
    do {
        const batch = documents.slice(done, done + LARGEST_BATCH);
        const result = new Result([action, `${batch.length}`, ...batch.flat(), ...args]);
        done += result.count();
        yield result;
    } while (done < documents.length);
}
/** Searches documents. `args` are those of CRYPTO.HFIND. */
export function search(documents, args) {
    return [...batches("FIND", documents, args)].flatMap((result) => result.rest(() => [result.item(), result.item()]));
}
/** Totals documents. `args` are those of CRYPTO.HAGGREGATE. */
export function total(documents, args) {
    return Array.from(batches("TOTAL", documents, args), (result) => {
        const [count, numbers] = [result.count(), result.count()];
        const [sum, min = null, max = null] = result.rest(() => result.item()).map((text) => text && Number(`${text}`));
        return { count, numbers, sum: sum, min, max };
    });
}
/** Applies a change. With no document, the change is only checked. */
export function change(action, key, id, source, text) {
    return new Result([action, key, id, source, ...(text ? [text] : [])]).item();
}
/** Returns the terms of a query, which must be known to compile. */
export function termsOf(query) {
    const result = new Result(["TERMS", query]);
    return result.rest(() => ({ path: `${result.item()}`, values: result.values() }));
}
/** Returns each document's values at each path. One that the engine refuses is left for a query to complain of. */
export function valuesOf(key, documents, paths) {
    try {
        return [...batches("VALUES", documents, [key, ...paths])].flatMap((result) => result.rest(() => paths.map(() => result.values())));
    }
    catch (error) {
        if (!documents.length || !(error instanceof LimitError || error instanceof ValidationError))
            throw error;
        return documents.length > 1 ? documents.flatMap((one) => valuesOf(key, [one], paths)) : [paths.map(() => null)];
    }
}
