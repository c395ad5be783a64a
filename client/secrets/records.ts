// This file seals and opens the JSON records in the fields of a project's hashes.

import { DecryptionError } from "../core/errors.js";
import { stringify } from "../core/json.js";
import type { Keyring } from "./envelope.js";

const FORMAT = 1;

/** This is a field of a hash, whose key is named as the server knows it. */
interface Field {
  key: string;
  field: string;
}

export function sealRecord(keyring: Keyring, place: Field, record: object): Buffer {
  return keyring.seal(stringify({ format: FORMAT, ...record }, "the secret"), place);
}

export function openRecord<T>(keyring: Keyring, place: Field, sealed: Buffer): T {
  try {
    const record = JSON.parse(`${keyring.open(sealed, place)}`);
    if (record.format !== FORMAT) throw new DecryptionError("a newer Weir wrote it");
    return record;
  } catch (error) {
    const cause = error instanceof DecryptionError ? error.message : "it is no secret's record";
    throw new DecryptionError(`cannot decrypt ${JSON.stringify(place.field)} of ${place.key}: ${cause}`);
  }
}
