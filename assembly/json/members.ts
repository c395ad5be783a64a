// Finds an object's members. Where a name is repeated, the last one wins.

import { allocate } from "../abi/arena";
import { hashBytes, isDigit, sameBytes } from "../abi/bytes";
import { spend, spendBytes } from "./budget";
import { Type, Value } from "./value";

/** An object larger than this gets a hash index, once it has been searched often enough to repay it. */
const SMALL = 16;
const INDEXED: u8 = 12;

function hasName(object: Value, index: i32, name: usize, length: i32): bool {
  const candidate = object.nameAt(index);
  if (candidate.length !== length) return false;
  if (length > 64) spendBytes(length);
  return sameBytes(candidate.start, name, length);
}

function slotCount(object: Value): u32 {
  return 1 << (33 - clz(object.length));
}

/** Returns the slot that holds the name, or the empty one where it would go. A slot holds an index plus one. */
function findSlot(object: Value, name: usize, length: i32): usize {
  spend(1 + (length >> 2));
  let hash = hashBytes(name, length);
  const slots = object.table + 8 * object.length;
  const mask = slotCount(object) - 1;
  let slot = slots + 4 * (hash & mask);
  while (load<i32>(slot) && !hasName(object, load<i32>(slot) - 1, name, length)) {
    spend(1);
    slot = slots + 4 * (++hash & mask);
  }
  return slot;
}

/** Fills an object's hash index, whose slots go straight after the table. */
function fillIndex(object: Value): void {
  spend(object.length);
  memory.fill(object.table + object.tableSize, 0, 4 * slotCount(object));
  for (let i = 0; i < object.length; i++)
    store<i32>(findSlot(object, object.nameAt(i).start, object.nameAt(i).length), i + 1);
}

function buildIndex(object: Value): void {
  const old = object.table;
  object.table = allocate(object.tableSize + 4 * slotCount(object));
  memory.copy(object.table, old, object.tableSize);
  fillIndex(object);
}

/**
 * Gives a flat container all that it would ever allocate, at `free`, so that it can outlive the arena. That takes
 * less room than its children's nodes. Returns the end of it.
 */
export function settle(container: Value, free: usize): usize {
  container.makeTableAt(free);
  if (!container.is(Type.Object) || container.length <= SMALL) return free + container.tableSize;
  container.searches = INDEXED;
  fillIndex(container);
  return free + container.tableSize + 4 * slotCount(container);
}

function indexOf(object: Value, name: usize, length: i32): i32 {
  if (object.length > SMALL) {
    if (object.searches < INDEXED && ++object.searches === INDEXED) buildIndex(object);
    if (object.searches === INDEXED) return load<i32>(findSlot(object, name, length)) - 1;
  }
  spend(object.length >> 2);
  let index = object.length - 1;
  while (index >= 0 && !hasName(object, index, name, length)) index--;
  return index;
}

/** Returns false for a member that a later one of the same name replaces. */
export function isLive(object: Value, index: i32): bool {
  const name = object.nameAt(index);
  return indexOf(object, name.start, name.length) === index;
}

/** Walking such an object's nodes is quicker than making their table. */
function isSmallAndFlat(value: Value): bool {
  return value.is(Type.Object) && !value.hasTable && value.length <= SMALL;
}

function flatMember(object: Value, name: usize, length: i32): Value | null {
  let found: Value | null = null;
  let candidate = object.first;
  for (let left = object.length; left > 0; left--) {
    if (candidate.length === length && inline.always(sameBytes(candidate.start, name, length))) found = candidate.first;
    candidate = candidate.first.next;
  }
  return found;
}

/** Returns the name as an array index, or -1 if it is not one. */
export function asIndex(name: usize, length: i32): i32 {
  if (length < 1 || length > 9 || (length > 1 && load<u8>(name) === 0x30)) return -1;
  let index = 0;
  for (let i = 0; i < length; i++) {
    if (!isDigit(load<u8>(name + i))) return -1;
    index = index * 10 + (load<u8>(name + i) - 0x30);
  }
  return index;
}

/** Returns an object's member, or an array's item if the name is an index. */
export function child(parent: Value, name: usize, length: i32): Value | null {
  if (parent.is(Type.Object)) {
    const index = indexOf(parent, name, length);
    return index < 0 ? null : parent.valueAt(index);
  }
  if (!parent.is(Type.Array)) return null;
  const index = asIndex(name, length);
  return <u32>index < <u32>parent.length ? parent.item(index) : null;
}

export function member(parent: Value, name: Value): Value | null {
  if (!inline.always(isSmallAndFlat(parent))) return child(parent, name.start, name.length);
  const length = name.length;
  spend(2 + (length >> 2));
  return inline.always(flatMember(parent, name.start, length));
}

/** Returns the address of the next dot, or `end` if there is none. */
export function nextDot(from: usize, end: usize): usize {
  for (let at = from; at < end; at += 16) {
    const dots = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(0x2e)));
    if (dots) return min(at + ctz(dots), end);
  }
  return end;
}

/** Follows a string of names and indexes with dots between them, from byte `from` on. */
export function follow(root: Value, path: Value, from: i32 = 0): Value | null {
  spend(1 + (path.length >> 1));
  const end = path.start + path.length;
  let found: Value | null = root;
  for (let name = path.start + from; found && name <= end;) {
    const length = <i32>(inline.always(nextDot(name, end)) - name);
    found = inline.always(isSmallAndFlat(found))
      ? inline.always(flatMember(found, name, length))
      : child(found, name, length);
    name += length + 1;
  }
  return found;
}

/** Returns the member of exactly this name or, failing that, what the name leads to as a path. */
export function memberOrPath(root: Value, name: Value): Value | null {
  if (!inline.always(isSmallAndFlat(root))) {
    const exact = member(root, name);
    return exact ? exact : follow(root, name);
  }
  // One pass looks for the whole name and for its first part.
  const start = name.start;
  const length = name.length;
  const headLength = <i32>(inline.always(nextDot(start, start + length)) - start);
  let exact: Value | null = null;
  let head: Value | null = null;
  let candidate = root.first;
  for (let left = root.length; left > 0; left--) {
    const size = candidate.length;
    if ((size === length || size === headLength) && inline.always(sameBytes(candidate.start, start, size))) {
      if (size === length) exact = candidate.first;
      else head = candidate.first;
    }
    candidate = candidate.first.next;
  }
  spend(2 + (length >> 2));
  return exact || !head ? exact : inline.always(follow(head, name, headLength + 1));
}
