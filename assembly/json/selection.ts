// The parts of a JSON object that something will read: a tree of names, kept as one hash table of (parent, name).
// It holds no address, so it is part of a program. Each name has a number from 1, which is also its slot.

import { allocate } from "../abi/arena";
import { Bytes, hashBytes, headOf, SCRAMBLE, sameBytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { nextDot } from "./members";

/** With more names than this, everything is read. */
export const MAX_NAMES = 1024;
/** The parent of the outermost object's members. */
export const ROOT = 0;

/** How a program uses a member that it has selected. */
export const enum Use {
  /** Only the names under it are read. */
  Within,
  Whole,
  /** Where this member is present, slots cannot be trusted. */
  Overrides,
}

const NAME_SIZE = 32;
const HEADER_SIZE = 8;

/** A selected member's entry in the hash table. */
@unmanaged
export class Name {
  /** Its first eight bytes, and a number made of its parent and length. They say all about a name that is no longer. */
  head: u64 = 0;
  tag: u32 = 0;
  length: i32 = 0;
  /** From the name to its text. */
  distance: i32 = 0;
  hash: u32 = 0;
  slot: u16 = 0;
  use: Use = Use.Within;
}

function tagOf(parent: i32, length: i32): u32 {
  return (length << 11) | parent;
}

/** Returns the hash from which a bucket's offset is taken. */
function hashOf(tag: u32, start: usize, length: i32): u32 {
  return length > 8 ? (hashBytes(start, length) + tag) << 2 : shortHash(tag, headOf(start, length));
}

function shortHash(tag: u32, head: u64): u32 {
  return <u32>(((head + tag) * SCRAMBLE) >> 48) & ~3;
}

/**
 * A finished selection, laid out as a header, the table's buckets, then the names and their text. A bucket holds the offset
 * of a name, or 0.
 */
@unmanaged
export class Selection {
  /** The mask that turns a hash into a bucket's offset in the table. */
  mask: u32 = 0;

  static withRoom(buckets: i32, rest: i32): Selection {
    const selection = changetype<Selection>(allocate(HEADER_SIZE + 4 * buckets + rest));
    memory.fill(changetype<usize>(selection), 0, HEADER_SIZE + 4 * buckets);
    selection.mask = 4 * buckets - 1;
    return selection;
  }

  @inline
  private bucket(hash: u32): usize {
    return changetype<usize>(this) + HEADER_SIZE + (hash & this.mask);
  }

  find(parent: i32, start: usize, length: i32): Name | null {
    const head = headOf(start, length);
    const tag = tagOf(parent, length);
    for (let hash = hashOf(tag, start, length); load<i32>(this.bucket(hash)); hash += 4) {
      const address = changetype<usize>(this) + load<i32>(this.bucket(hash));
      const name = changetype<Name>(address);
      if (name.head !== head || name.tag !== tag || name.length !== length) continue;
      if (length <= 8 || sameBytes(address + name.distance, start, length)) return name;
    }
    return null;
  }

  /** Does what `find` does, for a name of one to eight bytes. */
  @inline
  findShort(parent: i32, start: usize, length: i32): Name | null {
    const spare = <u64>(64 - 8 * length);
    const head = (load<u64>(start) << spare) >> spare;
    const tag = inline.always(tagOf(parent, length));
    let hash = inline.always(shortHash(tag, head));
    while (true) {
      const offset = load<i32>(this.bucket(hash));
      if (!offset) return null;
      const name = changetype<Name>(changetype<usize>(this) + offset);
      if (name.head === head) {
        if (name.tag === tag) return name;
      }
      hash += 4;
    }
  }

  insert(name: Name): void {
    let hash = name.hash;
    while (load<i32>(this.bucket(hash))) hash += 4;
    store<i32>(this.bucket(hash), changetype<usize>(name) - changetype<usize>(this));
  }
}

/**
 * Builds a `Selection`. Its methods return a slot, or 0 once everything is to be read. The names' text must last until
 * `finish`.
 */
export class Selector {
  private names: Name[] = [];
  private table: Selection = Selection.withRoom(2 * MAX_NAMES, 0);
  readsAll: bool = false;

  get count(): i32 {
    return this.names.length;
  }

  /** Adds a member of `parent`, which is a slot or ROOT. */
  add(parent: i32, text: Bytes, use: Use): i32 {
    if (this.readsAll) return 0;
    let name = this.table.find(parent, text.start, text.length);
    if (!name) {
      this.readsAll = this.count === MAX_NAMES;
      if (this.readsAll) return 0;
      name = new Name();
      name.head = headOf(text.start, text.length);
      name.tag = tagOf(parent, text.length);
      name.hash = hashOf(name.tag, text.start, text.length);
      name.length = text.length;
      name.distance = <i32>(text.start - changetype<usize>(name));
      name.slot = <u16>this.names.push(name);
      this.table.insert(name);
    }
    name.use = max(name.use, use);
    return name.slot;
  }

  useWhole(slot: i32): void {
    const name = this.names[slot - 1];
    name.use = max(name.use, Use.Whole);
  }

  /** Adds a path of names with dots between them. */
  addPath(path: Bytes): i32 {
    const end = path.start + path.length;
    let slot = ROOT;
    for (let start = path.start; start <= end && !this.readsAll;) {
      const stop = nextDot(start, end);
      slot = this.add(slot, Bytes.view(start, <i32>(stop - start)), stop === end ? Use.Whole : Use.Within);
      start = stop + 1;
    }
    return slot;
  }

  /** Returns the bytes of a `Selection`. */
  finish(): Bytes {
    const text = new Writer();
    const buckets = 4 << (32 - clz(this.count));
    const first = HEADER_SIZE + 4 * buckets;
    const selection = Selection.withRoom(buckets, NAME_SIZE * this.count);
    for (let i = 0; i < this.count; i++) {
      const source = changetype<usize>(this.names[i]);
      const name = changetype<Name>(changetype<usize>(selection) + first + NAME_SIZE * i);
      memory.copy(changetype<usize>(name), source, NAME_SIZE);
      name.distance = NAME_SIZE * (this.count - i) + text.length;
      if (name.length > 8) text.copy(source + this.names[i].distance, name.length);
      selection.insert(name);
    }
    const out = new Writer();
    out.copy(changetype<usize>(selection), first + NAME_SIZE * this.count);
    out.append(text.bytes());
    return out.bytes();
  }
}
