/** Throws, with the path, for a part that would not come back. A circular value overflows the stack. */
export declare function checkValue(value: unknown, { refusesToJson }?: {
    refusesToJson?: boolean | undefined;
}): {
    holdsMap: boolean;
};
/** Says why a value could not be checked or written. */
export declare function faultOf(error: unknown): string;
