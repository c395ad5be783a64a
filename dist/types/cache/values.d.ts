/** Throws, with the path, for a part that would not come back. A circular value overflows the stack. */
export declare function checkValue(value: unknown): {
    holdsMap: boolean;
};
