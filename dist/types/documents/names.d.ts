export declare const PREFIX = "documents:";
export declare function collectionKey(prefix: string, name: string): string;
