/** Writes a wait as a test file would have it. */
export declare function waitText(wait: number): string;
