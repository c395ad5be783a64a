export declare function checkName(name: string, what: string): string;
/** An entry's key is its namespace's path, a colon and its own name. The root's path is empty. */
export declare function pathWithin(parent: string, name: string): string;
export declare function tagKey(tag: string): string;
/** A namespace is a tag that all of its entries have. */
export declare function namespaceKey(path: string): string;
/** Its lease is held while some cache waits for the key's. */
export declare function waitingKey(key: string): string;
/** Holds when a tag's key expires, on a backend that cannot tell. */
export declare function expiryKey(key: string): string;
export declare function isTagKey(key: string): boolean;
export declare function keyOfArguments(args: unknown[]): string;
