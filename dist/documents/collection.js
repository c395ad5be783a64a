import { listOf, membersOf, refuse } from "../commands/checked.js";
import { parseDocument } from "../commands/documents.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { checkId, documentText, isId, queryText, updateText } from "./checks.js";
import { firstInOrder, sliced, withoutRepeats } from "./order.js";
import { project, reach, widened } from "./paths.js";
const checkJoin = optionCheck("a join", { from: true, on: true });
function checkPath(path) {
    return typeof path === "string" ? path : refuse("a path", "a string", path);
}
/** Returns what each document of a page refers to. */
async function lookUp(page, { from, on }) {
    const references = page.map(({ document }) => reach(document, on));
    const idOf = (value) => (typeof value === "number" ? `${value}` : value);
    const ids = [
        ...new Set(references
            .flatMap(({ values }) => values)
            .map(idOf)
            .filter(isId)),
    ];
    const others = await from.getMany(ids);
    const byId = new Map(ids.map((id, index) => [id, others[index]]));
    const resolve = (value) => byId.get(idOf(value)) ?? null;
    return references.map(({ values, isList }) => isList || values.length > 1 ? values.map(resolve) : resolve(values[0]));
}
/** A collection holds sealed JSON documents, each with an id. */
export class Collection {
    key;
    #store;
    constructor(store) {
        this.#store = store;
        this.key = store.key;
    }
    async set(id, document) {
        await this.setMany([[id, document]]);
    }
    /** Stores all the documents, or none. */
    async setMany(entries) {
        const pairs = [...entries].map(([id, document]) => [checkId(id), documentText(document, "a document")]);
        if (pairs.length)
            await this.#store.set(pairs);
    }
    async get(id) {
        return this.#store.hot?.peek(id) ?? (await this.getMany([id]))[0] ?? null;
    }
    async getMany(ids) {
        if (!ids.length)
            return [];
        const checked = listOf(ids, "the ids").map(checkId);
        if (this.#store.hot)
            return this.#store.hot.get(checked);
        const texts = await this.#store.get(checked);
        return texts.map((text, index) => text && parseDocument(checked[index], text));
    }
    /** Applies a JSON Merge Patch, atomically. Nothing in it acts as an operator. It gives false if there is no such document. */
    async update(id, patch) {
        return this.#store.patch(checkId(id), documentText(patch, "a patch"));
    }
    /** Applies MongoDB's update operators, all or none. It gives false if there is no such document. */
    async modify(id, update) {
        return this.#store.update(checkId(id), updateText(update));
    }
    async delete(id) {
        return this.#store.delete(checkId(id));
    }
    async drop() {
        await this.#store.drop();
    }
    /** Makes queries that test the path for equality fast. Resolves once the index is ready. */
    async createIndex(path) {
        await this.#store.createIndex(checkPath(path));
    }
    /** Drops an index, and gives false if there was none. */
    async dropIndex(path) {
        return this.#store.dropIndex(checkPath(path));
    }
    async listIndexes() {
        return this.#store.listIndexes();
    }
    /** Says which index a query would use now. */
    async explain(where) {
        return this.#store.explain(queryText(where));
    }
    async *#rows(query, { fields, exclude, sort = {}, offset = 0, limit = Infinity, join = {} }) {
        const joins = Object.entries(join);
        // Sorting and joining may need more than the caller wants. The server then sends that too, and it is cut here.
        const needed = [...Object.keys(sort), ...joins.map(([, { on }]) => on)];
        const pages = this.#store.find(query, widened({ fields, exclude }, needed));
        const ordered = Object.keys(sort).length
            ? firstInOrder(pages, sort, offset + limit)
            : this.#store.repeats
                ? withoutRepeats(pages)
                : pages;
        for await (const page of sliced(ordered, offset, offset + limit)) {
            const others = await Promise.all(joins.map(([, each]) => lookUp(page, each)));
            for (let [index, { id, document }] of page.entries()) {
                if (needed.length)
                    document = project(document, { fields, exclude });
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
        for (const each of Object.values(join ?? {}))
            checkJoin(each);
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
    /** Totals the numbers at the path, and leaves other values out. No document is counted twice. */
    async aggregate(path, where) {
        const totals = await this.#store.total(queryText(where ?? {}), path);
        return { ...totals, average: totals.numbers ? totals.sum / totals.numbers : null };
    }
    async count(where) {
        return where === undefined ? this.#store.size() : (await this.aggregate("", where)).count;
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
