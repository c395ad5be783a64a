/** A file is best read, and unpacked, in pieces of this many bytes. */
export declare const CHUNK_SIZE: number;
type Chunks = AsyncIterable<Buffer>;
/** Yields a file's lines in batches. Errors call the file `name`, and `warn` is told if its encoding had to be guessed. */
export declare function linesOf(file: Chunks, name: string, warn: (message: string) => void): AsyncGenerator<string[]>;
export {};
