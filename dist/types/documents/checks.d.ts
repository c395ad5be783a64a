export declare const MAX_SIZE: number;
export declare function isId(id: unknown): id is string;
export declare function checkId(id: string): string;
export declare function documentText(document: unknown, what: string): string;
export declare function queryText(where: object): string;
/** Returns an update as text. Nothing in it may be undefined: a `$pull` that lost a condition would remove more than was meant. */
export declare function updateText(update: object): string;
