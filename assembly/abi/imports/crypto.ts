// The imports that use the keyring. The guest never sees a key.

// host/cipher.c: a text, or -1 for a value that is not authentic, or -2 for want of a key.
export declare function cipher_seal(plain: i32, chacha: bool, name: i32, field: i32, prefix: u32): i32;
export declare function cipher_open(sealed: i32, chacha: bool, name: i32, field: i32): i32;
/** AES-256-GCM with no header, trying each key as it is. */
export declare function cipher_open_bare(sealed: i32, nonce: i32): i32;
/** -1 past the last key. */
export declare function keyring_id(index: i32): i64;
/** The error message, if it failed. */
export declare function keyring_reload(): i32;

// host/plugin.c
export declare function plugin_block_size(): i32;
export declare function plugin_apply(input: i32, encrypt: bool): i32;
