// The names that a decision binds, kept so that each member of the input is checked in one pass over its own name.

import { allocate } from "../abi/arena";
import { sameBytes } from "../abi/bytes";
import { spend, spendBytes } from "../json/budget";
import { Value } from "../json/value";

const DOT: u8 = 0x2e;
const SEED: u32 = 0x811c9dc5;

function mix(hash: u32, byte: u8): u32 {
  return (hash ^ byte) * 0x01000193;
}

/** A set of the names that a decision's counters and secrets are bound to. */
@unmanaged
export class BoundNames {
  /** A hash table of names, at most a quarter full. */
  private slots: usize = 0;
  private mask: u32 = 0;
  private longest: i32 = 0;

  constructor(capacity: i32) {
    const count = 4 << (32 - clz(capacity));
    this.mask = count - 1;
    this.slots = allocate(4 * count);
    memory.fill(this.slots, 0, 4 * count);
  }

  add(name: Value): void {
    let hash = SEED;
    for (let i = 0; i < name.length; i++) hash = mix(hash, load<u8>(name.start + i));
    store<Value>(this.slotFor(hash, name.start, name.length), name);
    this.longest = max(this.longest, name.length);
  }

  /** Whether it is a bound name, or a dotted path into one: the list syntax tries a whole name before a path. */
  covers(name: Value): bool {
    const last = min(name.length, this.longest);
    spend(1 + (last >> 3));
    let hash = SEED;
    for (let i = 0; i <= last; i++) {
      const byte = i < name.length ? load<u8>(name.start + i) : DOT;
      if (byte === DOT && load<usize>(this.slotFor(hash, name.start, i))) return true;
      hash = mix(hash, byte);
    }
    return false;
  }

  /** Returns the slot that holds the name, or the empty one where it would go. */
  private slotFor(hash: u32, start: usize, length: i32): usize {
    let index = hash ^ (hash >> 15);
    let slot = this.slots + 4 * (index & this.mask);
    while (load<usize>(slot)) {
      const held = load<Value>(slot);
      spendBytes(held.length === length ? length : 0);
      if (held.length === length && sameBytes(held.start, start, length)) break;
      slot = this.slots + 4 * (++index & this.mask);
    }
    return slot;
  }
}
