// Two ways through a hash, neither of which holds more than a few of its fields at once.

import { HostBytes } from "../abi/host-bytes";
import { key_scan } from "../abi/imports/redis";
import { Mark } from "../abi/mark";
import { Command, Leaves } from "./command";
import { Key, Kind, Mode } from "./key";

/** Every field of the open hash, within one call. The host has one cursor, so only one walk can be under way. */
export class HashWalk {
  /** These are fields and their values, in turn. */
  pairs: Leaves = new Leaves();
  private started: bool = false;
  private more: bool = true;

  /** Fetches the next few. It returns false if there are none left. */
  next(): bool {
    if (!this.more) return false;
    this.more = key_scan(!this.started, changetype<usize>(this.pairs));
    this.started = true;
    return this.pairs.count > 0;
  }
}

/** A size counts the fields of a hash, and the bytes of their names and values. */
export class HashSize {
  fields: i64 = 0;
  nameBytes: i64 = 0;
  valueBytes: i64 = 0;

  /** Measures the open hash. It stops counting once names and values are over `most` bytes. */
  static measure(most: i64): HashSize {
    const size = new HashSize();
    const walk = new HashWalk();
    const mark = Mark.here();
    while (size.nameBytes + size.valueBytes <= most && walk.next()) {
      for (let i = 0; i < walk.pairs.count; i += 2) {
        size.fields++;
        size.nameBytes += walk.pairs.at(i).length;
        size.valueBytes += walk.pairs.at(i + 1).length;
      }
      mark.release();
    }
    return size;
  }
}

/** Runs an HSCAN of `key`. The reply's leaves are the cursor, then the items. */
export function runScan(scan: Command, key: HostBytes): Leaves {
  const leaves = scan.runIfPresent();
  if (leaves) return leaves;
  return Key.open(key, Mode.Read) === Kind.None ? Leaves.only(HostBytes.of("0")) : scan.run();
}

/** Returns about `count` fields and their values from `cursor` on, after the next cursor. */
export function scanFields(key: HostBytes, cursor: HostBytes, count: i64): Leaves {
  return runScan(Command.named("HSCAN").add(key).add(cursor).addWord("COUNT").add(HostBytes.ofInteger(count)), key);
}

export function isLastCursor(cursor: HostBytes): bool {
  return cursor.head(2).spells("0");
}
