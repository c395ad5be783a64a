export declare function clearCache(): void;
export declare const cacheImports: {
    cache_get(kind: number, key: number): number;
    cache_put(kind: number, key: number, value: number): void;
    cache_report(): void;
};
