/** Returns the nearest of `names`, which must not be empty. Of those that are equally near, it gives the first. */
export declare function nearest(name: string, names: readonly string[]): string;
/** Returns whether `name` is `known` with at most one mistake in every four letters. */
export declare function isSlipFor(name: string, known: string): boolean;
