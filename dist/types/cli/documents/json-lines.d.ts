/** This is a document's id and its JSON text. */
export type Row = readonly [id: string, text: string];
export declare function lineOf([id, text]: Row): string;
/** Reads a line. With `idField`, the whole line is the document, and has its id in that member. */
export declare function rowOf(line: string, idField: string | undefined): Row;
