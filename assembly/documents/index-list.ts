// The stored list of the indexes that were asked for by hand on a collection: an encrypted string in a companion key. It is
// ordinary data, so Redis saves, replicates and moves it, and each server makes its own indexes from it when they are needed.

import { enabled, fail, Setting } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { siphash } from "../abi/imports/core";
import { index_origin, index_set_origin } from "../abi/imports/indexes";
import { is_replica } from "../abi/imports/redis";
import { Writer } from "../abi/writer";
import { hasKey, headerOf } from "../crypto/envelope";
import { saveSealed } from "../crypto/string-store";
import { sealValue, tryOpenValue } from "../crypto/values";
import { Value } from "../json/value";
import { Carrier, deleteKey, requireCarrier } from "../redis/command";
import { companionOf, requireTogether } from "../redis/companion";
import { Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { Place, placeOf } from "../redis/shards";
import { MOST_NAME_BYTES, MOST_OF_A_KIND } from "./index-limits";
import { Indexes, isIndexable, MOST_PATH_BYTES, Pin } from "./indexes";

const INFIX = ":indexes:";
const VERSION: u32 = 1;
/** A bound that is well over what the most and longest paths take, in any cipher. */
const MOST_STORED_BYTES = 2 * MOST_OF_A_KIND * MOST_PATH_BYTES;

function encode(paths: Value[]): HostBytes {
  const out = new Writer();
  out.byte(VERSION);
  for (let i = 0; i < paths.length; i++) {
    out.put<u16>(<u16>paths[i].length);
    out.append(paths[i].bytes);
  }
  return HostBytes.from(out.bytes());
}

/** Returns null if it is no list. */
function decode(plain: HostBytes): Value[] | null {
  const bytes = plain.read();
  if (!bytes.length || bytes.at(0) !== VERSION) return null;
  const paths: Value[] = [];
  for (let at = 1; at < bytes.length;) {
    if (at + 2 > bytes.length || paths.length === MOST_OF_A_KIND) return null;
    const end = at + 2 + <i32>bytes.get<u16>(at);
    if (end > bytes.length) return null;
    const path = Value.string(bytes.slice(at + 2, end));
    if (!isIndexable(path)) return null;
    paths.push(path);
    at = end;
  }
  return paths;
}

function placeIn(paths: Value[], path: Value): i32 {
  for (let i = 0; i < paths.length; i++) if (paths[i].bytes.equals(path.bytes)) return i;
  return -1;
}

/** A list is one collection's, as it was stored when the command began. */
export class IndexList {
  private kind: Kind;
  private stored: HostBytes | null = null;
  /** What `commit` is to store, or null for nothing. */
  private sealed: HostBytes | null = null;
  private isChanged: bool = false;

  private constructor(
    private indexes: Indexes,
    private key: HostBytes,
  ) {
    // Opening it to read would count a miss for every query of a collection that has no list.
    this.kind = Key.open(key, Mode.Write);
    if (this.kind === Kind.String && Key.length() <= MOST_STORED_BYTES)
      this.stored = HostBytes.from(Key.value().read());
  }

  /** Brings the collection's indexes into line with its list, and returns that. It returns null if it can have none. */
  static follow(indexes: Indexes): IndexList | null {
    if (indexes.key.length > MOST_NAME_BYTES) return null;
    const key = companionOf(indexes.key, INFIX);
    if (placeOf(key) === Place.Elsewhere) return null;
    const list = new IndexList(indexes, key);
    list.apply();
    return list;
  }

  /** Does as `follow`, but returns null also where indexes cannot be stored, and so are this server's alone. */
  static toChange(indexes: Indexes): IndexList | null {
    const list = IndexList.follow(indexes);
    return !is_replica() && (hasKey() || enabled(Setting.Plugin)) ? list : null;
  }

  /**
   * A hash of the stored list, or 0 for no list. It changes with the server's role, as a promoted replica must take up what
   * it had dropped.
   */
  private get origin(): i64 {
    const stored = this.stored;
    if (!stored) return 0;
    const bytes = stored.read();
    return siphash(<u64>is_replica(), 0, bytes.start, bytes.length) | 1;
  }

  private open(): HostBytes | null {
    const stored = this.stored;
    return stored ? tryOpenValue(stored, this.key, null) : null;
  }

  /** Only a change is applied, so a replica can drop an index for itself. A list that cannot be read never fails a query. */
  private apply(): void {
    const origin = this.origin;
    if (origin === index_origin()) {
      if (!origin) this.keepLocally();
      return;
    }
    const plain = this.open();
    const paths: Value[] | null = plain ? decode(plain) : origin ? null : [];
    if (!paths) return;
    const indexes = this.indexes;
    for (let i = indexes.all.length - 1; i >= 0; i--) {
      const index = indexes.all[i];
      if (index.facts.pin === Pin.Listed && placeIn(paths, index.path) < 0) indexes.remove(index);
    }
    let hasAll = true;
    for (let i = 0; i < paths.length; i++) {
      const index = indexes.find(paths[i]);
      if (index && index.facts.pin === Pin.Listed) continue;
      if (!indexes.canPin(paths[i]) || !indexes.define(paths[i], Pin.Listed)) hasAll = false;
    }
    if (hasAll) index_set_origin(origin);
  }

  /** A flush takes the list but drops no index, so those that it had become this server's own. */
  private keepLocally(): void {
    const all = this.indexes.all;
    for (let i = 0; i < all.length; i++)
      if (all[i].facts.pin === Pin.Listed) this.indexes.define(all[i].path, Pin.Local);
  }

  /** Returns null if there is no list, or one whose encryption key has gone. It fails for any other value, which must be left alone. */
  private read(): Value[] | null {
    if (this.kind === Kind.None) {
      requireTogether(this.indexes.key, this.key);
      return null;
    }
    const stored = this.stored;
    const plain = this.open();
    if (!plain && stored && headerOf(stored)) return null;
    const paths = plain ? decode(plain) : null;
    if (!paths) fail(`${this.key.quoted()} is not a list of indexes, or a newer Weir wrote it`);
    return paths;
  }

  private prepare(paths: Value[]): void {
    requireCarrier(paths.length ? Carrier.Set : Carrier.Del);
    this.sealed = paths.length ? sealValue(encode(paths), this.key) : null;
    this.isChanged = true;
  }

  /** Prepares to add a path. It returns false if the list is full. A new list starts with the indexes that this server has by hand. */
  add(path: Value): bool {
    const listed = this.read();
    if (listed && placeIn(listed, path) >= 0) return true;
    const paths = listed ? listed : this.indexes.pinnedPaths();
    if (placeIn(paths, path) < 0) paths.push(path);
    if (paths.length > MOST_OF_A_KIND) return false;
    this.prepare(paths);
    return true;
  }

  /** Prepares to remove a path. It returns false if the list does not have it. */
  remove(path: Value): bool {
    const paths = this.read();
    if (!paths || placeIn(paths, path) < 0) return false;
    while (placeIn(paths, path) >= 0) paths.splice(placeIn(paths, path), 1);
    this.prepare(paths);
    return true;
  }

  /** Stores what has been prepared. It cannot fail. */
  commit(): void {
    if (!this.isChanged) return;
    const sealed = this.sealed;
    Key.open(this.key, Mode.Write);
    if (sealed) saveSealed(this.key, sealed, NO_EXPIRY, "set");
    else deleteKey(this.key);
    this.stored = sealed;
    this.apply();
  }
}
