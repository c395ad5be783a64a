export declare function earlierHash(name: string, namespace: string): string;
/** Opens an entry as JSON text. That library stored strings bare, and read back as JSON whatever would parse. */
export declare function openEarlier(stored: Buffer, keys: Buffer[]): string;
