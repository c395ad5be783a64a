/** Returns the line, and a caret under that column. */
export declare function pointAt(line: string, column: number): string;
