// Lets the parser check a large member of the outermost object without keeping its nodes, if nothing will read it.

import { NODE_SIZE, Type, Value } from "./value";

/** A member is left alone until its nodes take this much. */
const LARGE: usize = 1 << 20;

/** The code that will use a parsed object. A member that it does not read may come out as an empty container. */
export abstract class Reader {
  /**
   * Whether the member of this name is read. It must neither allocate nor spend: the parser has all the room that it might
   * need, and gives the rest back after.
   */
  abstract reads(name: Value): bool;
}

/** Whether a dotted path is this name, or starts with it. */
export function leadsInto(path: Value, name: Value): bool {
  if (path.length < name.length || memory.compare(path.start, name.start, name.length)) return false;
  return path.length === name.length || load<u8>(path.start + name.length) === 0x2e;
}

function bytesEqual(block: v128, byte: i8): i32 {
  return i8x16.bitmask(i8x16.eq(block, i8x16.splat(byte)));
}

/**
 * From where an array's item is due, passes over whole numbers and their commas, 16 bytes at a time. They are the
 * densest JSON, and too many to take one by one in time. It stops after a comma, before anything else.
 */
export function skipWholeNumbers(from: usize): usize {
  let at = from;
  while (true) {
    const block = v128.load(at);
    const commas = bytesEqual(block, 0x2c);
    if (!commas) return at;
    const length = 32 - clz(commas);
    const digits = i8x16.bitmask(i8x16.lt_u(i8x16.sub(block, i8x16.splat(0x30)), i8x16.splat(10)));
    const afterCommas = (commas << 1) | 1;
    const spaces = bytesEqual(block, 0x20) & afterCommas;
    const starts = (afterCommas & ~spaces) | (spaces << 1);
    const afterLeadingZeros = (starts & bytesEqual(block, 0x30)) << 1;
    const wrong = ~(digits | commas | spaces) | (starts & ~digits) | (afterLeadingZeros & digits);
    if (wrong & ((1 << length) - 1)) return at;
    at += length;
  }
}

export namespace Unread {
  let reader: Reader | null = null;
  /** The last member that the reader was asked about. */
  let judged: usize = 0;
  /** That member, if it is not read. */
  let dropped: Value | null = null;

  export function begin(next: Reader | null): void {
    reader = next;
    judged = 0;
    dropped = null;
  }

  /** Empties the dropped member. Call it only once the parser has left that member. */
  export function finish(): void {
    if (dropped) (dropped as Value).length = 0;
    dropped = null;
  }

  /** Whether the parser is within a member that is being dropped. */
  export function isOpen(): bool {
    return dropped !== null && !(dropped as Value).start;
  }

  /**
   * `open` is a table of the `depth` containers that are open, outermost first, and `out` is where the next node goes.
   * Frees all of an unread member's nodes but the open ones, which move. Returns the new `out`.
   */
  export function drop(open: usize, depth: i32, out: usize): usize {
    if (!reader || depth < 2 || !load<Value>(open).is(Type.Object)) return out;
    const member = load<Value>(open, 4);
    if (member.address !== judged && out - member.address > LARGE) {
      finish();
      judged = member.address;
      if (!(reader as Reader).reads(changetype<Value>(judged - NODE_SIZE))) dropped = member;
      // The member has no end until the parser closes it.
      member.close(0);
    }
    if (member !== dropped) return out;
    let free = member.first.address;
    for (let level = 2; level < depth; level++) {
      memory.copy(free, load<usize>(open + 4 * level), NODE_SIZE);
      store<usize>(open + 4 * level, free);
      free += NODE_SIZE;
    }
    return free;
  }
}
