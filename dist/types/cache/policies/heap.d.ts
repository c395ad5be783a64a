/** Keeps handles so that the one with the least rank is first. A change takes logarithmic time. */
export declare class Heap {
    #private;
    private readonly ranks;
    /** A handle's rank must not change while it is in the heap. */
    constructor(ranks: Float64Array);
    get first(): number | undefined;
    add(handle: number): void;
    delete(handle: number): void;
}
