export declare const EXIT: {
    readonly ok: 0;
    readonly failed: 1;
    readonly usage: 2;
    readonly unreachable: 3;
};
/** This is one option of a command. */
export interface Option {
    /** This is what the help calls its value. An option without one is a switch. */
    value?: string;
    help: string;
}
/** This is one call of a command, with its parsed arguments. */
export interface Invocation {
    operands: string[];
    option(name: string): string | undefined;
    /** Returns each value of an option that may be repeated. */
    every(name: string): string[];
    has(name: string): boolean;
    /** Prints `data` under --json, and `text` otherwise. */
    print(data: unknown, text: string): void;
}
/** This is one command of `weir`. */
export interface Command {
    /** These are the words that call it, such as "rule push". */
    name: string;
    /** Optional operands are in square brackets, and a last one may end in "...". */
    operands?: string[];
    summary: string;
    options?: Record<string, Option>;
    /** Resolves to the exit code. */
    run(invocation: Invocation): Promise<number>;
}
export declare function integerOption(invocation: Invocation, name: string, least: number, most: number): number | undefined;
/** Keeps names that came from a server or a file from acting on the terminal. */
export declare function printable(text: string): string;
export declare function warn(message: string): void;
/** Lines up rows of cells. */
export declare function columns(rows: string[][], indent?: string): string;
