// The arena holds all of a call's allocations; asconfig.json points AssemblyScript's own here too. The arena only moves a
// pointer, and is reset for the next call, so no global may keep a reference to what a call allocated.

import { memory_require, text_conceal } from "./imports/core";

/** The memory has this size from the start, so that a bounds check is one comparison with a constant. */
const MEMORY_SIZE: usize = 512 << 20;
/** These two regions follow the arena, and keep what they hold from call to call: see rules/resident.ts. */
export const PLAIN_REGION_SIZE: usize = 8 << 20;
export const PROTECTED_REGION_SIZE: usize = 4 << 20;
export const ARENA_END: usize = MEMORY_SIZE - PLAIN_REGION_SIZE - PROTECTED_REGION_SIZE;
/** AssemblyScript finds an object's class and size in the eight bytes before it. */
const HEADER_SIZE: usize = 8;

/** Where a call's allocations start. What lies below was made when the guest started, and lasts. */
let base: usize = __heap_base;
let top: usize = __heap_base;
/** The highest that `top` has been before a release. */
let peak: usize = 0;
let concealed = false;

/** Keeps all that has been allocated so far, which is the guest's declarations. It is called once, when the guest has started. */
export function keepDeclarations(): void {
  base = (top + 15) & ~15;
}

export function resetArena(): void {
  top = base;
  peak = 0;
  concealed = false;
}

function exhaust(): void {
  memory_require(-1);
  unreachable();
}

/**
 * Returns a block of `size` bytes, which must be below 2^31. The block is 8-byte aligned, and holds whatever the arena
 * held.
 */
export function allocate(size: usize): usize {
  const block = top;
  top = block + ((size + 7) & ~7);
  if (top > ARENA_END) exhaust();
  return block;
}

/** Returns where the next block will start. */
export function arenaTop(): usize {
  return top;
}

/**
 * Does nothing, and exists for AssemblyScript's `sort`. AssemblyScript's own `free` would trap on a block that is not
 * 16-byte aligned.
 */
export function free(_block: usize): void {}

/** Returns the most that can be allocated. */
export function arenaRoom(): i32 {
  return <i32>(ARENA_END - top);
}

/** Resizes a block, in place if it is the last one. A block that shrinks must not have been written past its new end. */
export function resize(block: usize, size: usize, newSize: usize): usize {
  const isLast = block + ((size + 7) & ~7) === top;
  if (isLast) top = block;
  if (isLast || newSize <= size) return isLast ? allocate(newSize) : block;
  const moved = allocate(newSize);
  memory.copy(moved, block, size);
  return moved;
}

export function newObject(size: usize, classId: u32): usize {
  if (size > ARENA_END) exhaust();
  const header = allocate(HEADER_SIZE + size);
  store<u32>(header, classId);
  store<u32>(header, size, 4);
  return header + HEADER_SIZE;
}

export function resizeObject(object: usize, size: usize): usize {
  const header = object - HEADER_SIZE;
  const moved = newObject(size, load<u32>(header));
  memory.copy(moved, object, min(size, <usize>load<u32>(header, 4)));
  return moved;
}

/** Returns how much of the memory this call can have touched. */
export function arenaSize(): usize {
  return max(top, peak);
}

/** Frees everything from `start` on. */
export function releaseArena(start: usize): void {
  if (concealed) memory.fill(start, 0, top - start);
  peak = arenaSize();
  top = start;
}

/** Marks the call as holding a secret. Call it before any secret is copied into the arena. */
export function conceal(): void {
  if (!concealed) text_conceal();
  concealed = true;
}

export function wipeArena(): void {
  if (concealed) memory.fill(base, 0, top - base);
}
