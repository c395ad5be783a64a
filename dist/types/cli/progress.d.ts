/** Draws a bar on standard error. It is redrawn in place on a terminal, and gets a line for each tenth elsewhere. */
export declare class Progress {
    #private;
    private readonly label;
    private readonly total;
    constructor(label: string, total: number);
    advance(count: number): void;
    finish(): void;
}
