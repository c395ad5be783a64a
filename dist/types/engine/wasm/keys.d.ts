/** If it throws, no key is loaded. */
export declare function openKeyring(path: string): void;
/** An envelope's own flags say which cipher it has, so the guest's word for that is not needed. */
export declare const cryptoImports: {
    cipher_seal: (plain: number, _chacha: number, name: number, field: number, prefix: number) => number;
    cipher_open(sealed: number, _chacha: number, name: number, field: number): number;
    keyring_id: (index: number) => bigint;
    memory_protect: () => boolean;
};
