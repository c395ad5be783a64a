// This takes the place of secrets/default-cipher.ts.

/** In JavaScript, AES is slower, and looks up tables by secret values, which another program could time. */
export const DEFAULT_CIPHER = "chacha20-poly1305";
