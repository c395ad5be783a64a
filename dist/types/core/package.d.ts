export declare const root: string;
export declare const version: string;
/** Runs a command in the package's folder. Progress goes to standard error, so that --json output stays clean. */
export declare function runInPackage(command: string, args: string[]): void;
/** Returns the path of a file under build/, which is built first if the package came without it. */
export declare function built(file: string): string;
