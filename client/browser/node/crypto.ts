// This is as much of node:crypto as the documents use, on the noble libraries. WebCrypto has no ChaCha20, and cannot be
// called from inside the guest, as it is asynchronous.

import { gcm } from "@noble/ciphers/aes.js";
import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import type { Cipher } from "../../secrets/envelope.js";

const CIPHERS = { "aes-256-gcm": gcm, "chacha20-poly1305": chacha20poly1305 };
const TAG_SIZE = 16;

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function randomBytes(size: number): Buffer {
  return bufferOf(crypto.getRandomValues(new Uint8Array(size)));
}

export function createSecretKey(key: Uint8Array): Uint8Array {
  return Uint8Array.from(key);
}

export function hkdfSync(_: "sha256", key: Uint8Array, salt: Uint8Array, info: string, size: number): Uint8Array {
  return hkdf(sha256, key, salt, Buffer.from(info), size);
}

export function hash(_: "sha256", bytes: Uint8Array): Buffer {
  return bufferOf(sha256(bytes));
}

export function createHmac(_: "sha256", key: Uint8Array): { update(bytes: Uint8Array): { digest(): Buffer } } {
  return { update: (bytes) => ({ digest: () => bufferOf(hmac(sha256, key, bytes)) }) };
}

/** It seals or opens a whole message in one `update`, which must follow the associated data and, for opening, the tag. */
class OneMessage {
  #associated: Uint8Array | undefined;
  #tag: Uint8Array | undefined;

  constructor(
    private readonly opens: boolean,
    private readonly cipher: Cipher,
    private readonly key: Uint8Array,
    private readonly nonce: Uint8Array,
  ) {}

  setAAD(bytes: Uint8Array): this {
    this.#associated = bytes;
    return this;
  }

  setAuthTag(tag: Uint8Array): this {
    this.#tag = tag;
    return this;
  }

  getAuthTag(): Uint8Array {
    return this.#tag as Uint8Array;
  }

  /** It throws for a message that is not authentic, where Node's throws only at `final`. */
  update(bytes: Uint8Array): Buffer {
    const cipher = CIPHERS[this.cipher](this.key, this.nonce, this.#associated);
    if (this.opens) return bufferOf(cipher.decrypt(Buffer.concat([bytes, this.getAuthTag()])));
    const sealed = bufferOf(cipher.encrypt(bytes));
    this.#tag = sealed.subarray(-TAG_SIZE);
    return sealed.subarray(0, -TAG_SIZE);
  }

  final(): Buffer {
    return Buffer.alloc(0);
  }
}

export function createCipheriv(cipher: Cipher, key: Uint8Array, nonce: Uint8Array): OneMessage {
  return new OneMessage(false, cipher, key, nonce);
}

export function createDecipheriv(cipher: Cipher, key: Uint8Array, nonce: Uint8Array): OneMessage {
  return new OneMessage(true, cipher, key, nonce);
}
