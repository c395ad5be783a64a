/** A text is a run of bytes. Making a Buffer for each would cost more than most imports do. */
export interface Text {
    bytes: Buffer;
    start: number;
    length: number;
}
export declare const NO_TEXT = -1;
export declare function textOf(bytes: Buffer): Text;
export declare function viewOf({ bytes, start, length }: Text): Buffer;
export declare function stringOf({ bytes, start, length }: Text, encoding: "latin1" | "utf8"): string;
/** Forgets the texts of the last call. The arguments get the first handles. */
export declare function resetTexts(args: readonly Text[]): void;
export declare function returnedText(): Text;
export declare function textAt(handle: number): Text;
export declare function addText(text: Text): number;
export declare function copy(from: Buffer, start: number, length: number, to: Buffer, at: number): void;
export declare const textImports: {
    text_length: (handle: number) => bigint;
    text_read: (handle: number, out: number, capacity: number) => number;
    text_read_heads(first: number, out: number, count: number): void;
    text_new(start: number, length: number): number;
    text_slice(handle: number, from: bigint, count: bigint): number;
    text_splice(base: number, offset: bigint, patch: number): number;
    text_equal: (left: number, right: number) => boolean;
    text_return(handle: number): void;
    text_conceal(): void;
    text_mark: () => number;
    text_release(mark: number): void;
    memory_require(size: bigint): void;
};
