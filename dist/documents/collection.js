import { listOf, membersOf } from "../commands/checked.js";
import { execute } from "../commands/define.js";
import { documents, parseDocument } from "../commands/documents.js";
import { ValidationError } from "../core/errors.js";
import { checkId, documentText, isId, queryText } from "./checks.js";
import { firstInOrder, sliced, withoutRepeats } from "./order.js";
import { beforeIndex, overlap, project, valueAt } from "./paths.js";
const NO_TOTALS = { count: 0, numbers: 0, sum: 0, min: null, max: null };
function add(left, right) {
    const pick = (choose, a, b) => a === null || b === null ? (a ?? b) : choose(a, b);
    return {
        count: left.count + right.count,
        numbers: left.numbers + right.numbers,
        sum: left.sum + right.sum,
        min: pick(Math.min, left.min, right.min),
        max: pick(Math.max, left.max, right.max),
    };
}
/** For each document of a page, what it refers to. */
async function lookUp(page, { from, on }) {
    const references = page.map(({ document }) => valueAt(document, on));
    const idOf = (value) => (typeof value === "number" ? `${value}` : value);
    const ids = [...new Set(references.flat().map(idOf).filter(isId))];
    const others = await from.getMany(ids);
    const byId = new Map(ids.map((id, index) => [id, others[index]]));
    const resolve = (value) => byId.get(idOf(value)) ?? null;
    return references.map((reference) => (Array.isArray(reference) ? reference.map(resolve) : resolve(reference)));
}
/** A hash of sealed JSON documents. */
export class Collection {
    key;
    #link;
    constructor(link, key) {
        this.#link = link;
        this.key = key;
    }
    async set(id, document) {
        await this.setMany([[id, document]]);
    }
    /** All or none. */
    async setMany(entries) {
        const pairs = [...entries].flatMap(([id, document]) => [checkId(id), documentText(document, "a document")]);
        if (pairs.length)
            await this.#link.callWith("CRYPTO.HSET", this.key, pairs);
    }
    async get(id) {
        return (await this.getMany([id]))[0] ?? null;
    }
    async getMany(ids) {
        const texts = ids.length
            ? await this.#link.callWith("CRYPTO.HMGET", this.key, listOf(ids, "the ids").map(checkId))
            : [];
        return texts.map((text, index) => text && parseDocument(ids[index], text));
    }
    /** Applies a JSON Merge Patch, atomically. False if there is no such document. */
    async update(id, patch) {
        return execute(this.#link, documents.hPatch, [this.key, checkId(id), documentText(patch, "a patch")]);
    }
    async delete(id) {
        return (await this.#link.call("HDEL", this.key, checkId(id))) === 1;
    }
    async drop() {
        await this.#link.call("UNLINK", this.key);
    }
    async *#scan(query, options) {
        let cursor = "0";
        do {
            const page = await execute(this.#link, documents.hFind, [this.key, cursor, query, options]);
            cursor = page.cursor;
            if (page.documents.length)
                yield page.documents;
        } while (cursor !== "0");
    }
    async *#rows(query, { fields, exclude, sort = {}, offset = 0, limit = Infinity, join = {} }) {
        const joins = Object.entries(join);
        // Sorting and joining may need more than the caller wants. The server then sends that too, and it is cut here.
        const needed = [...Object.keys(sort), ...joins.map(([, { on }]) => on)].map(beforeIndex);
        const pages = this.#scan(query, {
            fields: fields && [...fields, ...needed],
            exclude: exclude?.filter((path) => !needed.some((other) => overlap(path, other))),
        });
        const ordered = Object.keys(sort).length
            ? firstInOrder(pages, sort, offset + limit)
            : withoutRepeats(pages);
        for await (const page of sliced(ordered, offset, offset + limit)) {
            const others = await Promise.all(joins.map(([, each]) => lookUp(page, each)));
            for (let [index, { id, document }] of page.entries()) {
                if (needed.length && fields)
                    document = project(document, fields, true);
                if (needed.length && exclude)
                    document = project(document, exclude, false);
                yield { id, document, joined: Object.fromEntries(joins.map(([name], at) => [name, others[at]?.[index]])) };
            }
        }
    }
    /** Scans the collection as the results are read. Without `sort` they come in no order. */
    find(query = {}) {
        const { where = {}, fields, exclude, sort = {}, offset, limit, join, ...rest } = query;
        for (const [name, record] of Object.entries({ "the options of find": query, sort, join }))
            membersOf(record, name);
        for (const [name, paths] of Object.entries({ fields, exclude }))
            if (paths)
                listOf(paths, name);
        const [stray] = Object.keys(rest);
        if (stray !== undefined)
            throw new ValidationError(`find has no option ${JSON.stringify(stray)}; conditions go in where`);
        for (const [name, count] of Object.entries({ offset, limit }))
            if (count !== undefined && !(Number.isSafeInteger(count) && count >= 0))
                throw new ValidationError(`${name} must be a whole number, and not negative`);
        if (Object.values(sort).some((direction) => direction !== "asc" && direction !== "desc"))
            throw new ValidationError('a sort direction is "asc" or "desc"');
        const text = queryText(where);
        const rows = () => this.#rows(text, { fields, exclude, sort, offset, limit, join });
        return {
            [Symbol.asyncIterator]: rows,
            async toArray() {
                const all = [];
                for await (const row of rows())
                    all.push(row);
                return all;
            },
        };
    }
    /** Slower, as it fetches each match's number, but it can leave out a repeat. */
    async #totalOneByOne(query, path) {
        let totals = NO_TOTALS;
        for await (const page of withoutRepeats(this.#scan(query, { fields: [beforeIndex(path)] })))
            for (const { document } of page) {
                const value = valueAt(document, path);
                const number = typeof value === "number" ? { numbers: 1, sum: value, min: value, max: value } : {};
                totals = add(totals, { ...NO_TOTALS, count: 1, ...number });
            }
        return totals;
    }
    /** Of the numbers at the path; other values are left out. No document is counted twice. */
    async aggregate(path, where) {
        const query = queryText(where ?? {});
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
        return { ...totals, average: totals.numbers ? totals.sum / totals.numbers : null };
    }
    async count(where) {
        return where === undefined
            ? this.#link.call("HLEN", this.key)
            : (await this.aggregate("", where)).count;
    }
    async sum(path, where) {
        return (await this.aggregate(path, where)).sum;
    }
    async average(path, where) {
        return (await this.aggregate(path, where)).average;
    }
    async min(path, where) {
        return (await this.aggregate(path, where)).min;
    }
    async max(path, where) {
        return (await this.aggregate(path, where)).max;
    }
}
