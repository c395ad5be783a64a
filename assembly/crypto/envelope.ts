// The envelope's first four bytes, and what it is bound to; docs/formats.md specifies the whole.
// The host adds the key id, salt, counter and tag, and authenticates all of it.

import { enabled, fail, Setting } from "../abi/call";
import { CANNOT_DECRYPT, KEY_IS_NOT_SET } from "../abi/errors";
import { HostBytes, handleOf } from "../abi/host-bytes";
import { cipher_open, cipher_seal, keyring_id } from "../abi/imports/crypto";

export const OVERHEAD = 48;
export const NO_KEY = `${KEY_IS_NOT_SET}: make one with \`weir keygen <path>\` and load the module with \`keyfile <path>\``;

/** An envelope opens only for its own purpose, so that a sealed rule cannot be read as a string. */
export const enum Purpose {
  String = 0,
  Field = 1,
  Rule = 2,
  Program = 3,
  /** These are a policy's state of one subject, an entry of its log, and what its shards tell each other. */
  Subject = 4,
  Log = 5,
  Parcel = 6,
}

/** This is the version, 1, then two bytes that no UTF-8 text has. */
const MAGIC: u32 = 0x01f757;
const CHACHA: u32 = 1;
const BOUND: u32 = 2;
const PURPOSE_SHIFT: u32 = 4;
const KNOWN_FLAGS: u32 = CHACHA | BOUND | (7 << PURPOSE_SHIFT);

function isPrefix(prefix: u32): bool {
  return (prefix & ~KNOWN_FLAGS) === MAGIC << 8;
}

/** Returns an envelope's first eight bytes as one big-endian number: its prefix, then its key id. It is 0 for no envelope. */
export function headerOf(stored: HostBytes): u64 {
  const head = stored.head(8);
  if (head.length < 8) return 0;
  const header = bswap(head.get<u64>(0));
  return isPrefix(<u32>(header >> 32)) ? header : 0;
}

export function keyIdText(id: u32): string {
  return id.toString(16).padStart(8, "0");
}

export function hasKey(): bool {
  return keyring_id(0) >= 0;
}

/** Returns the first four bytes of what is sealed now, as a big-endian number. */
export function prefixFor(purpose: Purpose): u32 {
  const hasName = purpose <= Purpose.Field || purpose === Purpose.Subject;
  const bound = hasName ? enabled(Setting.BindNames) : purpose === Purpose.Parcel;
  return (MAGIC << 8) | (purpose << PURPOSE_SHIFT) | (bound ? BOUND : 0) | (enabled(Setting.ChaCha) ? CHACHA : 0);
}

/** Returns whether sealing it again now would use the same key, cipher and binding. */
export function isCurrent(header: u64, purpose: Purpose): bool {
  return <u32>(header >> 32) === prefixFor(purpose) && <i64>(<u32>header) === keyring_id(0);
}

export function seal(
  plain: HostBytes,
  purpose: Purpose,
  name: HostBytes | null = null,
  field: HostBytes | null = null,
): HostBytes {
  const prefix = prefixFor(purpose);
  const bound = (prefix & BOUND) !== 0;
  const sealed = cipher_seal(
    plain.handle,
    enabled(Setting.ChaCha),
    bound ? handleOf(name) : -1,
    bound ? handleOf(field) : -1,
    prefix,
  );
  if (sealed < 0) fail(NO_KEY);
  return HostBytes.at(sealed);
}

/** Returns null if it does not open. */
export function tryOpen(
  stored: HostBytes,
  header: u64,
  purpose: Purpose,
  name: HostBytes | null = null,
  field: HostBytes | null = null,
): HostBytes | null {
  const flags = <u32>(header >> 32) & 0xff;
  if (!header || flags >> PURPOSE_SHIFT !== <u32>purpose) return null;
  const bound = (flags & BOUND) !== 0;
  return HostBytes.orNull(
    cipher_open(stored.handle, (flags & CHACHA) !== 0, bound ? handleOf(name) : -1, bound ? handleOf(field) : -1),
  );
}

export function isKeyLoaded(id: u32): bool {
  for (let index = 0; keyring_id(index) >= 0; index++) if (<u32>keyring_id(index) === id) return true;
  return false;
}

export function failDecryption(subject: string, cause: string): void {
  CANNOT_DECRYPT.about(subject).failBecause(cause);
}

/** Says why an envelope did not open. */
export function failToOpen(subject: string, header: u64, otherwise: string): void {
  const id = keyIdText(<u32>header);
  if (!hasKey()) failDecryption(subject, header ? `it needs key ${id}, and ${NO_KEY}` : NO_KEY);
  if (!header) failDecryption(subject, "it is not encrypted, is damaged, or was written by a newer Weir");
  if (!isKeyLoaded(<u32>header)) failDecryption(subject, `key ${id} is not in the keyring, or the value is damaged`);
  failDecryption(subject, otherwise);
}
