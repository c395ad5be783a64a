export declare function readBytes(path: string): Buffer;
/** A file however it was saved, or for "-", standard input. */
export declare function readText(path: string): Promise<string>;
