/** Without its last line ending. */
export declare function readValue(name: string): Promise<string>;
