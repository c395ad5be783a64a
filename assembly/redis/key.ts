import { allocate } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { failWith } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import {
  key_append,
  key_changed,
  key_delete,
  key_entry_ids,
  key_expiry,
  key_field,
  key_length,
  key_newest_field,
  key_open,
  key_open_blob,
  key_set_blob,
  key_set_expiry,
  key_set_field,
  key_set_string,
  key_stamp,
  key_store,
  key_value,
} from "../abi/imports/redis";

/** A kind is what a key holds. The host has the first four, and each after them is given to a type by `declareType`. */
export const enum Kind {
  None,
  String,
  Hash,
  Other,
  Counter,
  Rule,
  Subject,
}

/** A key is opened in one of these ways. */
export const enum Mode {
  Read,
  Write,
  /** It is open for writing, and opening it again after other keys costs no look-up, until a change is announced. */
  Hold,
}

/** These are Redis's classes of keyspace event. */
export const enum EventClass {
  Generic = 1 << 2,
  String = 1 << 3,
  Hash = 1 << 6,
  Stream = 1 << 10,
  Module = 1 << 13,
}

export const NO_EXPIRY: i64 = -1;
const KEEP_EXPIRY: i64 = -2;
export const WRONG_TYPE = "WRONGTYPE Operation against a key holding the wrong kind of value";

/** These two numbers name an entry of a stream. */
@unmanaged
export class EntryId {
  time: u64 = 0;
  sequence: u64 = 0;
}

/** This is a run of ids, as the host wrote them. */
@unmanaged
export class EntryIds {
  constructor(
    private start: usize,
    public count: i32,
  ) {}

  at(index: i32): EntryId {
    return changetype<EntryId>(this.start + offsetof<EntryId>() * index);
  }
}

/** These act on the open key. Opening another, running a command or announcing a change closes it. */
export namespace Key {
  export function open(name: HostBytes, mode: Mode): Kind {
    return key_open(name.handle, mode);
  }

  /** Returns whether the key exists. It fails, as Redis does, if it is of another kind. */
  export function openAs(name: HostBytes, mode: Mode, wanted: Kind): bool {
    const kind = open(name, mode);
    if (kind !== wanted && kind !== Kind.None) failWith(WRONG_TYPE);
    return kind === wanted;
  }

  /** The value is on loan until the key changes or closes. */
  export function value(): HostBytes {
    return HostBytes.at(key_value());
  }

  /**
   * Opens a key, for a module type whose values all have one length. If the key is of that kind, it copies the value to `out`,
   * followed by an i64: the expiry, or `NO_EXPIRY` for `Mode.Read`.
   */
  export function read(name: HostBytes, mode: Mode, wanted: Kind, out: usize, length: i32): Kind {
    return key_open_blob(name.handle, mode, wanted, out, length);
  }

  /** Returns the stamp of a rule, which changes whenever the value does. */
  export function stamp(): i64 {
    return key_stamp();
  }

  export function field(name: HostBytes): HostBytes | null {
    return HostBytes.orNull(key_field(name.handle));
  }

  /** Returns the length of a string in bytes, of a hash in fields, and of a stream in entries. */
  export function length(): i64 {
    return key_length();
  }

  export function expiry(): i64 {
    return key_expiry();
  }

  export function setExpiry(time: i64): void {
    key_set_expiry(time);
  }

  /** Replaces the expiry too. */
  export function setString(value: HostBytes, expiry: i64 = NO_EXPIRY): void {
    key_set_string(value.handle, expiry);
  }

  /** With no `expiry`, a key that is of that kind already keeps its own. */
  export function setBlob(kind: Kind, value: HostBytes, expiry: i64 = KEEP_EXPIRY): void {
    key_set_blob(kind, value.handle, expiry);
  }

  /** Sets the value to `length` bytes of a record from `start`, and replaces the expiry. It returns the record, to propagate. */
  export function store(kind: Kind, record: usize, size: i32, start: i32, length: i32, expiry: i64): HostBytes {
    return HostBytes.at(key_store(kind, record, size, start, length, expiry));
  }

  /** Returns true if the field is new. */
  export function setField(name: HostBytes, value: HostBytes): bool {
    return key_set_field(name.handle, value.handle);
  }

  /**
   * Adds an entry of names and values to a stream, and trims that to `most` entries. Redis chooses the id if it does not take
   * `wanted`. Returns the id, or null if the entry cannot be added.
   */
  export function append(pairs: StaticArray<HostBytes>, most: i64, wanted: EntryId): HostBytes | null {
    const handles = Bytes.allocate(4 * pairs.length);
    for (let i = 0; i < pairs.length; i++) handles.set<i32>(4 * i, pairs[i].handle);
    return HostBytes.orNull(key_append(handles.start, pairs.length, most, wanted.time, wanted.sequence));
  }

  /** Returns the ids of up to `most` entries from one end of a stream. Any other key has none. */
  export function entryIds(most: i32, fromNewest: bool): EntryIds {
    const start = allocate(offsetof<EntryId>() * most);
    return new EntryIds(start, key_entry_ids(start, most, fromNewest));
  }

  /** Returns the name of the field at that position in a stream's newest entry, if there is one. */
  export function newestField(position: i32): HostBytes | null {
    return HostBytes.orNull(key_newest_field(position));
  }

  export function erase(): void {
    key_delete();
  }

  /** Announces a write to watchers, client caches and keyspace subscribers. */
  export function changed(name: HostBytes, eventClass: EventClass, event: string): void {
    key_changed(name.handle, eventClass, changetype<usize>(event), event.length, true);
  }

  /** Raises a further event of a write that has been announced. */
  export function notify(name: HostBytes, eventClass: EventClass, event: string): void {
    key_changed(name.handle, eventClass, changetype<usize>(event), event.length, false);
  }
}

export function failWrongType(name: HostBytes, wanted: string): void {
  failWith(`${WRONG_TYPE}: key ${name.quoted()} is not a ${wanted}`);
}
