/** This is a document's id and its JSON text. */
export type Row = readonly [id: string, text: string];
/** Checks a stored document. CRYPTO.HSET takes any bytes, but what is exported must be fit to import. */
export declare function storedRow([idBytes, textBytes]: readonly [Buffer, Buffer]): Row;
export declare function textOf(pages: AsyncIterable<Row[]>): AsyncGenerator<Buffer>;
/** Reads a line. With `idField`, the whole line is the document, and has its id in that member. `option` is what the user calls that. */
export declare function rowOf(line: string, idField: string | undefined, option: string): Row;
