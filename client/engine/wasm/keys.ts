// The keyring, and the imports that use it.

import { readFileSync, statSync } from "node:fs";
import { getSystemErrorMessage } from "node:util";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { messageOf } from "../../core/errors.js";
import { Keyring, SMALLEST_ENVELOPE, sealingKeyIdOf } from "../../secrets/envelope.js";
import { decodeKey, parseKeys } from "../../secrets/key-file.js";
import { addText, NO_TEXT, textAt, textOf, viewOf } from "./texts.js";

const NOT_AUTHENTIC = -1;
const NO_SUCH_KEY = -2;
const MAX_FILE_SIZE = 64 << 10;
const MAX_KEYS = 64;
const INHERITED = "redis-weir keys";

let keyring: Keyring | undefined;
let ids: string[] = [];

/** A worker thread that starts later gets the keys too, as it would from the addon. */
function useKeys(keys: Uint8Array[] | undefined): void {
  keyring = keys && new Keyring(keys, "aes-256-gcm", { asModule: true });
  ids = keyring?.ids ?? [];
  // A key may be a view of a buffer that holds other things, and a worker would get all of that.
  setEnvironmentData(
    INHERITED,
    keys?.map((key) => Uint8Array.from(key)),
  );
}

useKeys(getEnvironmentData(INHERITED) as Uint8Array[] | undefined);

function readKeys(path: string): Buffer[] {
  const status = statSync(path);
  if (!status.isFile()) throw new Error("it is not a regular file");
  if (status.size > MAX_FILE_SIZE) throw new Error(`it is larger than ${MAX_FILE_SIZE >> 10} KiB`);
  const found = parseKeys(readFileSync(path));
  if (found.length > MAX_KEYS) throw new Error(`it has more than ${MAX_KEYS} keys`);
  // Windows reports these bits as set for every file.
  if (status.mode & 0o044 && process.platform !== "win32")
    console.error("Weir: the key file can be read by other users; run chmod 600 on it");
  return found;
}

function causeOf(error: unknown): string {
  const { errno } = error as NodeJS.ErrnoException;
  return errno ? getSystemErrorMessage(errno).replace(/^./, (first) => first.toUpperCase()) : messageOf(error);
}

/** If it throws, no key is loaded. */
export function openKeyring(path: string): void {
  useKeys(undefined);
  // A key that is given in place of a name must not reach a log.
  if (decodeKey(path)) throw new Error("keyfile was given a key; give it the name of where the key is kept");
  try {
    useKeys(readKeys(path));
  } catch (error) {
    throw new Error(`keyfile ${path.slice(0, 300).replace(/\p{Cc}/gu, "?")}: ${causeOf(error)}`);
  }
}

function namesOf(...handles: number[]): Buffer[] {
  return handles.filter((handle) => handle !== NO_TEXT).map((handle) => viewOf(textAt(handle)));
}

/** An envelope's own flags say which cipher it has, so the guest's word for that is not needed. */
export const cryptoImports = {
  cipher_seal: (plain: number, _chacha: number, name: number, field: number, prefix: number): number =>
    keyring ? addText(textOf(keyring.sealAs(prefix, viewOf(textAt(plain)), namesOf(name, field)))) : NO_SUCH_KEY,
  cipher_open(sealed: number, _chacha: number, name: number, field: number): number {
    const envelope = viewOf(textAt(sealed));
    if (envelope.length < SMALLEST_ENVELOPE) return NOT_AUTHENTIC;
    if (!keyring || !ids.includes(sealingKeyIdOf(envelope) ?? "")) return NO_SUCH_KEY;
    const plain = keyring.openAs(envelope, namesOf(name, field));
    return plain ? addText(textOf(plain)) : NOT_AUTHENTIC;
  },
  keyring_id: (index: number): bigint => (index in ids ? BigInt(`0x${ids[index]}`) : -1n),
  // The keys are in ordinary memory here, and the instance is dropped when they change.
  memory_protect: (): boolean => true,
};
