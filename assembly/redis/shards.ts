// Where a key lives, in a cluster or in a sharded Redis Enterprise database.

import { HostBytes } from "../abi/host-bytes";
import { key_place } from "../abi/imports/redis";

export const enum Place {
  Unsharded,
  Here,
  Elsewhere,
}

/** Of a key that the command has declared. */
export function placeOf(key: HostBytes): Place {
  return key_place(key.handle);
}
