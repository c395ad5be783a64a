/** A bar on standard error: redrawn in place on a terminal, and a line for each tenth elsewhere. */
export declare class Progress {
    #private;
    private readonly label;
    private readonly total;
    constructor(label: string, total: number);
    advance(count: number): void;
    finish(): void;
}
