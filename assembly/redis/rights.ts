import { failWith } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { caller_is_unrestricted, database_permitted } from "../abi/imports/redis";

/** Returns whether the caller may run every command on every key, which saves building a command to ask about. */
export function isUnrestricted(): bool {
  return caller_is_unrestricted();
}

/** Fails unless the command may write `key` in another database, as the server has checked only the selected one. */
export function requireDatabase(index: i32, key: HostBytes): void {
  if (!database_permitted(index)) failWith(`NOPERM no permissions to access ${key.quoted()} in database ${index}`);
}
