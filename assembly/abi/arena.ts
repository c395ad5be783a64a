// All of a call's allocations come from AssemblyScript's stub runtime, which only moves a pointer and
// is reset for the next call. No global may keep a reference into it from one call to the next.

import * as host from "./host";

const POOL_SIZE: usize = 2048;

let concealed = false;
let pool: usize = 0;
let poolEnd: usize = 0;

export function resetArena(): void {
  __reset();
  concealed = false;
  pool = poolEnd = 0;
}

/** As `heap.alloc`, 8-byte aligned, but a small block has no header and cannot be resized. */
export function allocate(size: usize): usize {
  const block = pool;
  const end = block + ((size + 7) & ~7);
  if (end > poolEnd) return allocateOutsidePool(size);
  pool = end;
  return block;
}

function allocateOutsidePool(size: usize): usize {
  if (size > POOL_SIZE / 8) return heap.alloc(size);
  const block = heap.alloc(POOL_SIZE);
  pool = block + ((size + 7) & ~7);
  poolEnd = block + POOL_SIZE;
  return block;
}

export function arenaSize(): usize {
  return heap.alloc(0) - __heap_base;
}

/** Call before any secret is copied into the arena. */
export function conceal(): void {
  if (!concealed) host.text_conceal();
  concealed = true;
}

export function wipeArena(): void {
  if (concealed) memory.fill(__heap_base, 0, arenaSize());
}
