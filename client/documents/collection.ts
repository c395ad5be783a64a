import { listOf, membersOf, refuse } from "../commands/checked.js";
import { parseDocument, type Totals } from "../commands/documents.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { checkId, documentText, isId, queryText, updateText } from "./checks.js";
import { type Found, firstInOrder, type Sort, sliced, withoutRepeats } from "./order.js";
import { project, reach, widened } from "./paths.js";
import type { IndexInfo, Plan, Store } from "./store.js";
import type { Joined, Kept, NumberPath, Patch, PathOf, Update, Where, Without } from "./types.js";

/** This is a join, in which `on` leads to the id of a document in `from` or, at or through an array, to a list of ids. */
export interface Join<T> {
  from: { getMany(ids: readonly string[]): Promise<unknown[]> };
  on: PathOf<T>;
}

/** This is a search, with its order, its projection and its joins. */
export interface Query<T, Fields = PathOf<T>, Excluded = PathOf<T>, Joins = Record<string, Join<T>>> {
  where?: Where<T>;
  fields?: readonly Fields[];
  exclude?: readonly Excluded[];
  sort?: { [P in PathOf<T>]?: "asc" | "desc" };
  offset?: number;
  limit?: number;
  join?: Joins;
}

type Row<T, Fields, Excluded, Joins> = Found<Without<[Fields] extends [never] ? T : Kept<T, Fields>, Excluded>> & {
  joined: {
    [Name in keyof Joins]: Joins[Name] extends { from: Collection<infer Other>; on: infer P }
      ? Joined<T, P, Other>
      : unknown;
  };
};

/** These are a search's results, which are fetched as they are read. */
export interface Results<Item> extends AsyncIterable<Item> {
  toArray(): Promise<Item[]>;
}

type AnyQuery = Query<Record<string, unknown>>;

const checkJoin = optionCheck<Join<Record<string, unknown>>>("a join", { from: true, on: true });

function checkPath(path: unknown): string {
  return typeof path === "string" ? path : refuse("a path", "a string", path);
}

/** Returns what each document of a page refers to. */
async function lookUp(page: Found[], { from, on }: Join<Record<string, unknown>>): Promise<unknown[]> {
  const references = page.map(({ document }) => reach(document, on));
  const idOf = (value: unknown): unknown => (typeof value === "number" ? `${value}` : value);
  const ids = [
    ...new Set(
      references
        .flatMap(({ values }) => values)
        .map(idOf)
        .filter(isId),
    ),
  ];
  const others = await from.getMany(ids);
  const byId = new Map<unknown, unknown>(ids.map((id, index) => [id, others[index]]));
  const resolve = (value: unknown): unknown => byId.get(idOf(value)) ?? null;
  return references.map(({ values, isList }) =>
    isList || values.length > 1 ? values.map(resolve) : resolve(values[0]),
  );
}

/** A collection holds sealed JSON documents, each with an id. */
export class Collection<T extends object> {
  readonly key: string;
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
    this.key = store.key;
  }

  async set(id: string, document: T): Promise<void> {
    await this.setMany([[id, document]]);
  }

  /** Stores all the documents, or none. */
  async setMany(entries: Iterable<readonly [id: string, document: T]>): Promise<void> {
    const pairs = [...entries].map(([id, document]) => [checkId(id), documentText(document, "a document")] as const);
    if (pairs.length) await this.#store.set(pairs);
  }

  async get(id: string): Promise<T | null> {
    return (this.#store.hot?.peek(id) as T | undefined) ?? (await this.getMany([id]))[0] ?? null;
  }

  async getMany(ids: readonly string[]): Promise<(T | null)[]> {
    if (!ids.length) return [];
    const checked = listOf(ids, "the ids").map(checkId);
    if (this.#store.hot) return this.#store.hot.get(checked) as Promise<(T | null)[]>;
    const texts = await this.#store.get(checked);
    return texts.map((text, index) => text && (parseDocument(checked[index] as string, text) as T));
  }

  /** Applies a JSON Merge Patch, atomically. Nothing in it acts as an operator. It gives false if there is no such document. */
  async update(id: string, patch: Patch<T>): Promise<boolean> {
    return this.#store.patch(checkId(id), documentText(patch, "a patch"));
  }

  /** Applies MongoDB's update operators, all or none. It gives false if there is no such document. */
  async modify(id: string, update: Update<T>): Promise<boolean> {
    return this.#store.update(checkId(id), updateText(update));
  }

  async delete(id: string): Promise<boolean> {
    return this.#store.delete(checkId(id));
  }

  async drop(): Promise<void> {
    await this.#store.drop();
  }

  /** Makes queries that test the path for equality fast. Resolves once the index is ready. */
  async createIndex(path: PathOf<T>): Promise<void> {
    await this.#store.createIndex(checkPath(path));
  }

  /** Drops an index, and gives false if there was none. */
  async dropIndex(path: PathOf<T>): Promise<boolean> {
    return this.#store.dropIndex(checkPath(path));
  }

  async listIndexes(): Promise<IndexInfo[]> {
    return this.#store.listIndexes();
  }

  /** Says which index a query would use now. */
  async explain(where: Where<T>): Promise<Plan> {
    return this.#store.explain(queryText(where));
  }

  async *#rows(
    query: string,
    { fields, exclude, sort = {}, offset = 0, limit = Infinity, join = {} }: AnyQuery,
  ): AsyncGenerator<unknown> {
    const joins = Object.entries(join);
    // Sorting and joining may need more than the caller wants. The server then sends that too, and it is cut here.
    const needed = [...Object.keys(sort), ...joins.map(([, { on }]) => on)];
    const pages = this.#store.find(query, widened({ fields, exclude }, needed));
    const ordered = Object.keys(sort).length
      ? firstInOrder(pages, sort as Sort, offset + limit)
      : this.#store.repeats
        ? withoutRepeats(pages)
        : pages;
    for await (const page of sliced(ordered, offset, offset + limit)) {
      const others = await Promise.all(joins.map(([, each]) => lookUp(page, each)));
      for (let [index, { id, document }] of page.entries()) {
        if (needed.length) document = project(document, { fields, exclude });
        yield { id, document, joined: Object.fromEntries(joins.map(([name], at) => [name, others[at]?.[index]])) };
      }
    }
  }

  /** Scans the collection as the results are read. Without `sort` they come in no order. */
  find<
    const Fields extends PathOf<T> = never,
    const Excluded extends PathOf<T> = never,
    const Joins extends Record<string, Join<T>> = Record<never, never>,
  >(query: Query<T, Fields, Excluded, Joins> = {}): Results<Row<T, Fields, Excluded, Joins>> {
    const { where = {}, fields, exclude, sort = {}, offset, limit, join, ...rest } = query as AnyQuery;
    for (const [name, record] of Object.entries({ "the options of find": query, sort, join }))
      membersOf(record as Record<string, unknown>, name);
    for (const [name, paths] of Object.entries({ fields, exclude })) if (paths) listOf(paths, name);
    const [stray] = Object.keys(rest);
    if (stray !== undefined)
      throw new ValidationError(`find has no option ${JSON.stringify(stray)}; conditions go in where`);
    for (const [name, count] of Object.entries({ offset, limit }))
      if (count !== undefined && !(Number.isSafeInteger(count) && count >= 0))
        throw new ValidationError(`${name} must be a whole number, and not negative`);
    if (Object.values(sort).some((direction) => direction !== "asc" && direction !== "desc"))
      throw new ValidationError('a sort direction is "asc" or "desc"');
    for (const each of Object.values(join ?? {})) checkJoin(each);
    const text = queryText(where);
    const rows = (): AsyncGenerator<never> =>
      this.#rows(text, { fields, exclude, sort, offset, limit, join }) as AsyncGenerator<never>;
    return {
      [Symbol.asyncIterator]: rows,
      async toArray() {
        const all: never[] = [];
        for await (const row of rows()) all.push(row);
        return all;
      },
    };
  }

  /** Totals the numbers at the path, and leaves other values out. No document is counted twice. */
  async aggregate(path: NumberPath<T>, where?: Where<T>): Promise<Totals & { average: number | null }> {
    const totals = await this.#store.total(queryText(where ?? {}), path as string);
    return { ...totals, average: totals.numbers ? totals.sum / totals.numbers : null };
  }

  async count(where?: Where<T>): Promise<number> {
    return where === undefined ? this.#store.size() : (await this.aggregate("" as NumberPath<T>, where)).count;
  }

  async sum(path: NumberPath<T>, where?: Where<T>): Promise<number> {
    return (await this.aggregate(path, where)).sum;
  }

  async average(path: NumberPath<T>, where?: Where<T>): Promise<number | null> {
    return (await this.aggregate(path, where)).average;
  }

  async min(path: NumberPath<T>, where?: Where<T>): Promise<number | null> {
    return (await this.aggregate(path, where)).min;
  }

  async max(path: NumberPath<T>, where?: Where<T>): Promise<number | null> {
    return (await this.aggregate(path, where)).max;
  }
}
