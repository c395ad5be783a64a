export interface Found<Document = unknown> {
    id: string;
    document: Document;
}
export type Sort = Record<string, "asc" | "desc" | undefined>;
/** The first `wanted` in order, ties by id. It holds at most about twice that many, and each id once. */
export declare function firstInOrder(pages: AsyncIterable<Found[]>, sort: Sort, wanted: number): AsyncGenerator<Found[]>;
/** A scan can return an entry twice. */
export declare function withoutRepeats(pages: AsyncIterable<Found[]>): AsyncGenerator<Found[]>;
/** Stops asking for pages once it has enough. */
export declare function sliced(pages: AsyncIterable<Found[]>, from: number, to: number): AsyncGenerator<Found[]>;
