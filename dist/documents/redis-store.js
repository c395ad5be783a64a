import { execute } from "../commands/define.js";
import { documents } from "../commands/documents.js";
import { reasonOf } from "../core/errors.js";
import { hasReplyCode } from "../core/reply-code.js";
import { withoutRepeats } from "./order.js";
import { beforeIndex } from "./paths.js";
import { add, NO_TOTALS, totalsOf } from "./totals.js";
const RETRIES = 100;
const RETRY_MS = 100;
/** The list of a collection's indexes cannot be started while its slot is moving, which does not take long. */
async function onceSettled(call) {
    for (let retry = 0;; retry++) {
        try {
            return await call();
        }
        catch (error) {
            if (retry === RETRIES || !hasReplyCode(error, "TRYAGAIN"))
                throw error;
            await new Promise((resume) => setTimeout(resume, RETRY_MS));
        }
    }
}
/** Keeps a collection in a hash, which the module seals and searches. */
export class RedisStore {
    key;
    repeats = true;
    #link;
    constructor(link, key) {
        this.#link = link;
        this.key = key;
    }
    async set(entries) {
        await this.#link.callWith("CRYPTO.HSET", this.key, entries.flat());
    }
    get(ids) {
        return this.#link.callWith("CRYPTO.HMGET", this.key, [...ids]);
    }
    patch(id, patch) {
        return execute(this.#link, documents.hPatch, [this.key, id, patch]);
    }
    update(id, update) {
        return execute(this.#link, documents.hUpdate, [this.key, id, update]);
    }
    async delete(id) {
        return (await this.#link.call("HDEL", this.key, id)) === 1;
    }
    async drop() {
        await this.#link.call("UNLINK", this.key);
    }
    size() {
        return this.#link.call("HLEN", this.key);
    }
    async createIndex(path) {
        const step = () => onceSettled(() => execute(this.#link, documents.hIndex, [this.key, path]));
        if (await step())
            return;
        try {
            while (!(await step()))
                ;
        }
        catch (error) {
            // The first step has stored the request. A user who may not drop it is still told why it failed.
            if (reasonOf(error) === "no-room-for-index")
                await this.dropIndex(path).catch(() => { });
            throw error;
        }
    }
    dropIndex(path) {
        return onceSettled(() => execute(this.#link, documents.hUnindex, [this.key, path]));
    }
    async listIndexes() {
        const indexes = await execute(this.#link, documents.hIndexes, [this.key]);
        return indexes.flatMap(({ path, automatic, state }) => path === null ? [] : { path, automatic, ready: state === "ready" });
    }
    async explain(query) {
        return { index: await execute(this.#link, documents.hExplain, [this.key, query]) };
    }
    async *find(query, options) {
        let cursor = "0";
        do {
            const page = await execute(this.#link, documents.hFind, [this.key, cursor, query, options]);
            cursor = page.cursor;
            if (page.documents.length)
                yield page.documents;
        } while (cursor !== "0");
    }
    /** Totals the matches in the client. That is slower, as it fetches each match's numbers, but it can leave out a repeat. */
    async #totalOneByOne(query, path) {
        let totals = NO_TOTALS;
        for await (const page of withoutRepeats(this.find(query, { fields: [beforeIndex(path)] })))
            for (const { document } of page)
                totals = add(totals, totalsOf(document, path));
        return totals;
    }
    async total(query, path) {
        const pages = [];
        let totals = NO_TOTALS;
        let cursor = "0";
        do {
            const page = await execute(this.#link, documents.hAggregate, [
                this.key,
                cursor,
                query,
                path,
                { fingerprints: true },
            ]);
            cursor = page.cursor;
            totals = add(totals, page);
            pages.push(page.fingerprints);
        } while (cursor !== "0");
        const sorted = Float64Array.from(pages.flat()).sort();
        if (sorted.some((fingerprint, index) => fingerprint === sorted[index - 1]))
            totals = await this.#totalOneByOne(query, path);
        return totals;
    }
}
