/** This is the memory of the guest's present instance. It never moves or grows. */
export declare const memory: {
    bytes: Buffer;
};
/** Returns a part of the guest's memory, and not a copy of it. */
export declare function span(start: number, length: number): Buffer;
