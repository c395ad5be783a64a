/** Reads a value, without its last line ending. */
export declare function readValue(name: string): Promise<string>;
