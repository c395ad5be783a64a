// Where a key lives, in a cluster or in a sharded Redis Enterprise database.

import { HostBytes } from "../abi/host-bytes";
import { in_cluster, key_place } from "../abi/imports/redis";

/** A place says which server a key belongs to. */
export const enum Place {
  Unsharded,
  Here,
  Elsewhere,
}

/** Returns the place of a key that the command has declared. */
export function placeOf(key: HostBytes): Place {
  return key_place(key.handle);
}

/** It is -1 until the host has been asked. A server cannot enter or leave cluster mode while it runs. */
let clusterMode = -1;

export function isCluster(): bool {
  if (clusterMode < 0) clusterMode = <i32>in_cluster();
  return clusterMode > 0;
}
