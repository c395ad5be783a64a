export declare function isId(id: unknown): id is string;
export declare function checkId(id: string): string;
export declare function documentText(document: unknown, what: string): string;
export declare function queryText(where: object): string;
