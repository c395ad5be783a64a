/** Undefined for a pipe. */
export declare function sizeOf(path: string): number | undefined;
/** `path` is "-" for standard input. `onRead` is told of the file's own bytes, before they are unpacked. */
export declare function linesOf(path: string, name: string, onRead: (size: number) => void): AsyncGenerator<string[]>;
