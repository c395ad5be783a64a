// The shelf that is a table in the Node addon. It holds sections and secrets as they are, since it never leaves the process.

import { Bytes } from "../../abi/bytes";
import * as host from "../../abi/host";
import { Text } from "../../abi/text";
import { Change, Shelf } from "../shelf";

export class Table extends Shelf {
  constructor(public now: i64) {
    super();
  }

  load(key: Text): Bytes | null {
    const value = Text.orNull(host.table_get(key.handle, this.now));
    return value ? value.read() : null;
  }

  secret(key: Text): Bytes | null {
    return this.load(key);
  }

  /** With no value, it deletes the key. */
  put(key: Text, value: Text | null, end: i64): void {
    host.table_put(key.handle, value ? value.handle : -1, end, this.now);
  }

  apply(): void {
    for (let change = this.changes; change; change = (change as Change).next)
      this.put(change.key, change.sections.length ? Text.from(change.sections) : null, change.end);
  }
}
