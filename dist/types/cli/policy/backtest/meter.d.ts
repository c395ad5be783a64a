/** Shows a terminal, and nothing else, how much of a source has been read. With no total, it counts in units of `size`. */
export declare class Meter {
    #private;
    private readonly unit;
    private readonly size;
    constructor(unit: string, size: number);
    advance(count: number, total: number | undefined): void;
    finish(): void;
}
