/** This is a document that a search found, with its id. */
export interface Found<Document = unknown> {
    id: string;
    document: Document;
}
/** Gives the paths to sort by, and the direction of each. */
export type Sort = Record<string, "asc" | "desc" | undefined>;
/** Returns the first `wanted` in order, ties by id. It holds at most about twice that many, and each id once. */
export declare function firstInOrder(pages: AsyncIterable<Found[]>, sort: Sort, wanted: number): AsyncGenerator<Found[]>;
/** Drops repeats, as a scan can return an entry twice. */
export declare function withoutRepeats(pages: AsyncIterable<Found[]>): AsyncGenerator<Found[]>;
/** Stops asking for pages once it has enough. */
export declare function sliced(pages: AsyncIterable<Found[]>, from: number, to: number): AsyncGenerator<Found[]>;
