import { failWith } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { database_permitted } from "../abi/imports/declarations";

/** For a command that writes `key` in another database: the server has checked only the selected one. */
export function requireDatabase(index: i32, key: HostBytes): void {
  if (!database_permitted(index)) failWith(`NOPERM no permissions to access ${key.quoted()} in database ${index}`);
}
