// The equality indexes of one collection, and their upkeep. The host holds them, and lists the documents that have been
// written. Now and then a write takes some of those in, and a query takes in the rest before it uses an index.

import { conceal } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import {
  index_change,
  index_define,
  index_discard,
  index_open,
  index_put,
  index_read,
  index_set_expiry,
  index_set_rest,
  index_write,
} from "../abi/imports/indexes";
import { Mark } from "../abi/mark";
import { tryOpenValue } from "../crypto/values";
import { enforceDeadline, renewBudget, resetBudget } from "../json/budget";
import { asIndex, nextDot } from "../json/members";
import { parse } from "../json/parse";
import { select } from "../json/select";
import { Selection, Selector } from "../json/selection";
import { Slots } from "../json/slots";
import { Type, Value } from "../json/value";
import { isLastCursor, scanFields } from "../redis/hash-walk";
import { Key, Kind, Mode } from "../redis/key";
import { numberOf, rankOf } from "./cursor";
import { IDLE, MOST_OF_A_KIND, REST, SLOTS, Usage } from "./index-limits";
import { valuesAt } from "./terms";

export const MOST_NAMES = 8;
export const MOST_NUMBERS = 3;
export const MOST_PATH_BYTES = 1024;
/** A document beyond either of these limits is a candidate for every query, as is one that cannot be read. */
export const MOST_VALUES = 256;
const MOST_DOCUMENT_BYTES = 256 << 10;
const LARGEST_BATCH = 32;
const BATCH_BYTES = 8 << 10;
const SPARE_ENTRIES = 1024;
/** One step of upkeep takes this many milliseconds, by a clock that counts whole ones. */
const MILLISECONDS = 2;
const MOST_CHANGES = 4000;

/** A pin says why an index is kept when it is reset or idle. */
export const enum Pin {
  /** It is automatic. */
  None,
  /** It was asked for on this server, and is not stored. */
  Local,
  /** It is in the collection's stored list. */
  Listed,
}

/** Returns the empty value, under which a document is a candidate for every query. No canonical value is empty. */
export function anyValue(): Bytes {
  return Bytes.allocate(0);
}

/** A number in a path can double the work of following it, and every query of the collection may have to pay that. */
export function isIndexable(path: Value): bool {
  const bytes = path.bytes;
  if (bytes.length > MOST_PATH_BYTES) return false;
  let names = 0;
  let numbers = 0;
  for (let i = 0; i <= bytes.length; i++) {
    if (i && bytes.at(i - 1) !== 0x2e) continue;
    names++;
    if (asIndex(bytes.start + i, <i32>(nextDot(bytes.start + i, bytes.start + bytes.length) - bytes.start) - i) >= 0)
      numbers++;
  }
  return names <= MOST_NAMES && numbers <= MOST_NUMBERS;
}

/** What the host keeps of an index, as `index_read` lays it out. */
@unmanaged
class Facts {
  /** HSCAN's cursor, while the index is being built. */
  cursor: i64 = 0;
  /** These count how many have been put in, over its life. */
  documents: i64 = 0;
  values: i64 = 0;
  isReady: bool = false;
  /** Whether a document has had a value other than null at the path. */
  isInUse: bool = false;
  // The rest is the host's.
  entries: i64 = 0;
  bytes: i64 = 0;
  private restsUntil: i64 = 0;
  pin: u64 = 0;

  /** A resting index has outgrown its room, and stays empty for a while. */
  get isResting(): bool {
    return this.restsUntil !== 0 && clock_now() < this.restsUntil;
  }

  get isPinned(): bool {
    return this.pin !== Pin.None;
  }
}

/** An index leads from the values at one path to the documents that may have them. */
export class Index {
  constructor(
    public slot: i32,
    public path: Value,
    public facts: Facts,
  ) {}

  refresh(): void {
    index_read(this.slot, changetype<usize>(this.facts));
  }

  save(): void {
    if (!this.facts.isResting) index_write(this.slot, changetype<usize>(this.facts));
    this.refresh();
  }

  put(value: Bytes, rank: i32, id: HostBytes, present: bool = true): void {
    if (this.facts.isResting || index_put(this.slot, value.start, value.length, rank, id.handle, present)) return;
    index_set_rest(this.slot, clock_now() + REST);
    this.refresh();
  }

  /** Puts off the time when it is dropped as idle. */
  keep(now: i64): void {
    index_set_expiry(this.slot, now + IDLE);
  }

  add(id: HostBytes, rank: i32, document: Value | null): void {
    renewBudget();
    const values = document ? valuesAt(document, this.path, MOST_VALUES) : null;
    this.facts.documents++;
    this.facts.values += values ? values.length : 1;
    if (!values) this.put(anyValue(), rank, id);
    for (let i = 0; values && i < values.length; i++) {
      this.put(values[i], rank, id);
      if (values[i].at(0) !== <u32>Type.Null) this.facts.isInUse = true;
    }
  }

  /** What a document used to hold stays behind until a query meets it, so it starts afresh once most of it is that. */
  shed(size: i64): void {
    const facts = this.facts;
    const expected = (<f64>size * <f64>facts.values) / <f64>max<i64>(facts.documents, 1);
    if (<f64>facts.entries <= 2 * expected + SPARE_ENTRIES) return;
    index_discard(this.slot, false);
    this.refresh();
  }
}

/** Checks all of a document, but builds only what the paths of some indexes lead into. */
class PathReader {
  private selection: Selection;
  private lastSlot: i32;

  constructor(indexes: Index[]) {
    const selector = new Selector();
    for (let i = 0; i < indexes.length; i++) selector.addPath(indexes[i].path.bytes);
    this.selection = changetype<Selection>(selector.finish().start);
    this.lastSlot = selector.count;
  }

  read(plain: HostBytes): Value | null {
    Slots.clear(this.lastSlot);
    const selected = select(plain, this.selection);
    return selected ? selected : parse(plain, <i32>plain.length);
  }
}

/** The indexes of one collection, for the length of one command. */
export class Indexes {
  all: Index[] = [];
  /** When the present step began. */
  began: i64 = clock_now();

  /** `size` is the number of documents. */
  constructor(
    public key: HostBytes,
    public size: i64,
  ) {
    if (index_open(key.handle, size, false)) this.load();
  }

  private load(): void {
    let facts = new Facts();
    for (let slot = 0; slot < SLOTS; slot++) {
      const path = HostBytes.orNull(index_read(slot, changetype<usize>(facts)));
      if (!path) continue;
      this.all.push(new Index(slot, Value.string(path.read()), facts));
      facts = new Facts();
    }
  }

  private get isStepOver(): bool {
    return clock_now() >= this.began + MILLISECONDS;
  }

  /** Fails if the key is of another type. */
  static of(key: HostBytes): Indexes {
    return new Indexes(key, Key.openAs(key, Mode.Read, Kind.Hash) ? Key.length() : 0);
  }

  find(path: Value): Index | null {
    for (let i = 0; i < this.all.length; i++) if (this.all[i].path.bytes.equals(path.bytes)) return this.all[i];
    return null;
  }

  count(pinned: bool): i32 {
    let count = 0;
    for (let i = 0; i < this.all.length; i++) if (this.all[i].facts.isPinned === pinned) count++;
    return count;
  }

  pinnedPaths(): Value[] {
    const paths: Value[] = [];
    for (let i = 0; i < this.all.length; i++) if (this.all[i].facts.isPinned) paths.push(this.all[i].path);
    return paths;
  }

  canPin(path: Value): bool {
    const index = this.find(path);
    return (index !== null && index.facts.isPinned) || this.count(true) < MOST_OF_A_KIND;
  }

  remove(index: Index): void {
    index_discard(index.slot, true);
    this.all.splice(this.all.indexOf(index), 1);
  }

  /** Makes an index, or changes the kind of the one that the path has. It returns null if there is no room. */
  define(path: Value, pin: Pin): Index | null {
    if (!index_open(this.key.handle, this.size, Usage.now().admits(this.key.length))) return null;
    let index = this.find(path);
    if (!index) {
      let taken = 0;
      for (let i = 0; i < this.all.length; i++) taken |= 1 << this.all[i].slot;
      index = new Index(ctz(~taken), path, new Facts());
      this.all.push(index);
    }
    index_define(index.slot, path.start, path.length, pin);
    index_set_rest(index.slot, 0);
    index.keep(this.began);
    index.refresh();
    return index;
  }

  /** Returns null if it cannot be indexed. */
  private read(id: HostBytes, stored: HostBytes, reader: PathReader): Value | null {
    const plain = stored.length <= MOST_DOCUMENT_BYTES ? tryOpenValue(stored, this.key, id) : null;
    return plain ? reader.read(plain) : null;
  }

  /** Takes one step through the documents that have been written. It returns true once there are none left. */
  catchUp(): bool {
    let id = HostBytes.orNull(index_change(false));
    if (!id) return true;
    const reader = new PathReader(this.all);
    const mark = Mark.here();
    Key.open(this.key, Mode.Read);
    for (let done = 0; id && done < MOST_CHANGES && (!done || !this.isStepOver); done++) {
      const stored = Key.field(id);
      const document = stored ? this.read(id, stored, reader) : null;
      const rank = rankOf(id);
      for (let i = 0; stored && i < this.all.length; i++) {
        const index = this.all[i];
        if (index.facts.isReady || index.facts.cursor) index.add(id, rank, document);
      }
      mark.release();
      id = HostBytes.orNull(index_change(true));
    }
    for (let i = 0; i < this.all.length; i++) this.all[i].save();
    return !id;
  }

  /** Takes one step, of about `count` documents. */
  build(index: Index, count: i32): void {
    const facts = index.facts;
    const reader = new PathReader([index]);
    const mark = Mark.here();
    let bytes: i64 = 1;
    let batch = 1;
    for (let seen = 0; seen < count && !facts.isReady;) {
      const leaves = scanFields(this.key, HostBytes.ofInteger(facts.cursor), batch);
      for (let i = 1; i < leaves.count; i += 2) {
        bytes += leaves.at(i + 1).length;
        index.add(leaves.at(i), rankOf(leaves.at(i)), this.read(leaves.at(i), leaves.at(i + 1), reader));
      }
      seen += max(leaves.count >> 1, 1);
      facts.cursor = numberOf(leaves.at(0));
      facts.isReady = isLastCursor(leaves.at(0));
      mark.release();
      if (this.isStepOver || bytes > <i64>count * 1024) break;
      batch = <i32>max<i64>(1, min<i64>(min(4 * batch, LARGEST_BATCH), (<i64>BATCH_BYTES * seen) / bytes));
    }
    index.save();
  }
}

/** Does upkeep before a write, which must not fail for it: the limits above bound the work, and it has no deadline. */
export function keepUp(key: HostBytes): void {
  conceal();
  resetBudget();
  enforceDeadline(false);
  const indexes = Indexes.of(key);
  indexes.catchUp();
  for (let i = 0; i < indexes.all.length; i++) indexes.all[i].shed(indexes.size);
}
