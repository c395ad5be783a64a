/** Turns a subject's id from the spelling in its key to the one that the help desk takes. */
export declare function decodeId(id: string, fieldCount: number): string;
