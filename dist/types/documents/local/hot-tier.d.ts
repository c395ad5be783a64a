/** This is a document as it was last read. */
export interface Hot {
    readonly key: string;
    readonly id: string;
    /** This is what the storage held, by which a later read can tell that the document is the same. */
    readonly stored: Uint8Array;
    readonly document: unknown;
    readonly bytes: number;
    /** This is the storage's count of changes from before that read. */
    changeCount: number | undefined;
    /** Says that it was asked for since it came, or was last passed over. */
    isUsed: boolean;
}
/** Copies parsed JSON, several times faster than parsing it again or `structuredClone`. */
export declare function copyOf(value: unknown): unknown;
/** Holds the documents of a database's collections, within one bound. The oldest goes first, unless it has been used. */
export declare class HotTier {
    #private;
    constructor(maxBytes: number);
    get(key: string, id: string): Hot | undefined;
    /** Keeps a document in place of any other with its id, unless it alone is over the bound. */
    set(entry: Omit<Hot, "bytes" | "isUsed">): void;
    delete(key: string, id: string): void;
    clear(): void;
}
