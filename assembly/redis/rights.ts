import { failWith } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";

/** For a command that writes `key` in another database: the server has checked only the selected one. */
export function requireDatabase(index: i32, key: Text): void {
  if (!host.database_permitted(index)) failWith(`NOPERM no permissions to access ${key.quoted()} in database ${index}`);
}
