export type Row = readonly [id: string, text: string];
export declare function lineOf([id, text]: Row): string;
/** With `idField`, the whole line is the document, and has its id in that member. */
export declare function rowOf(line: string, idField: string | undefined): Row;
