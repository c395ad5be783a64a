/** Returns the error of a server that did not start, or a clearer one if its module is for another machine. */
export declare function explainMismatch(error: Error, path: string): Error;
