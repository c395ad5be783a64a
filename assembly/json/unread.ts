// Lets the parser check a large member of the outermost object without keeping its nodes, if nothing will read it.

import { NODE_SIZE, Type, Value } from "./value";

/** A member is left alone until its nodes take this much. */
const LARGE: usize = 1 << 20;

/** Whoever will use a parsed object. A member that it does not read may come out as an empty container. */
export abstract class Reader {
  abstract reads(name: Value): bool;
}

/** Whether a dotted path is this name, or starts with it. */
export function leadsInto(path: Value, name: Value): bool {
  if (path.length < name.length || memory.compare(path.start, name.start, name.length)) return false;
  return path.length === name.length || load<u8>(path.start + name.length) === 0x2e;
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

  /** Only once the parser has left the member. */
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
      // Until the parser closes it.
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
