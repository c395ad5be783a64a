// The store that is a table in the Node addon. It holds sections and secrets as they are, since it never leaves the process.

import { Bytes } from "../../abi/bytes";
import { HostBytes } from "../../abi/host-bytes";
import { table_get, table_put } from "../../abi/imports/store";
import { Change, SubjectStore } from "../../policies/service/store";

/** The table of the object that is calling, at one time. */
export class Table extends SubjectStore {
  constructor(public now: i64) {
    super();
  }

  load(key: HostBytes): Bytes | null {
    const value = HostBytes.orNull(table_get(key.handle, this.now));
    return value ? value.read() : null;
  }

  has(key: HostBytes): bool {
    return this.load(key) !== null;
  }

  secret(key: HostBytes): Bytes | null {
    return this.load(key);
  }

  /** With no value, it deletes the key. */
  put(key: HostBytes, value: HostBytes | null, end: i64): void {
    table_put(key.handle, value ? value.handle : -1, end, this.now);
  }

  commit(_event: string): void {
    for (let change = this.changes; change; change = (change as Change).next)
      this.put(change.key, change.sections.length ? HostBytes.from(change.sections) : null, change.end);
  }
}
