// Where a key lives, in a cluster or in a sharded Redis Enterprise database.

import * as host from "../abi/host";
import { Text } from "../abi/text";

export const enum Place {
  Unsharded,
  Here,
  Elsewhere,
}

/** Of a key that the command has declared. */
export function placeOf(key: Text): Place {
  return host.key_place(key.handle);
}
