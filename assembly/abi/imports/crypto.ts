// The imports that use the keyring. The guest never sees a key.

// host/core/cipher.c: the ciphers return a text, or -1 for a value that is not authentic, or -2 for want of a key.
export declare function cipher_seal(plain: i32, chacha: bool, name: i32, field: i32, prefix: u32): i32;
export declare function cipher_open(sealed: i32, chacha: bool, name: i32, field: i32): i32;
/** Opens AES-256-GCM with no header, trying each key as it is. */
export declare function cipher_open_bare(sealed: i32, nonce: i32): i32;
/** Returns -1 past the last key. */
export declare function keyring_id(index: i32): i64;
/** Returns the error message, if it failed. */
export declare function keyring_reload(): i32;
/**
 * Keeps a range of whole 64 KiB pages as the keys are kept: locked, left out of core dumps, and zeroed in a forked child.
 * A later call with the same start extends it. The host zeroes and unlocks it when the keyring changes, and before it drops
 * the instance. It returns false if the pages cannot be locked, and any earlier range then stays as it was.
 */
export declare function memory_protect(start: usize, length: i32): bool;

// host/core/plugin.c
export declare function plugin_block_size(): i32;
export declare function plugin_apply(input: i32, encrypt: bool): i32;
