// Programs that stay in the guest's memory, so that a call neither copies one nor reads its source. Each is found by the stamp
// of its stored value, or by its digest. It is a cache: a region that is full starts again, as it does with a new instance.
//
// A confidential policy stays in a region that the host keeps as it keeps the keys, and may zero between any two calls.
// So all that is known of a region lies inside it, and one that is all zeros is empty.

import { ARENA_END, conceal, PLAIN_REGION_SIZE, PROTECTED_REGION_SIZE } from "../abi/arena";
import { Bytes, SCRAMBLE, sameBytes } from "../abi/bytes";
import { callNumber } from "../abi/call";
import { cache_report } from "../abi/imports/core";
import { memory_protect } from "../abi/imports/crypto";
import { Dialect, Program } from "../engine/program";

const ENTRIES: usize = 4096;
/** A region starts with a `Region`, and then its entries. */
const TABLE_AT: usize = 16;
const PROGRAMS_AT: usize = TABLE_AT + ENTRIES * offsetof<Entry>();
/** Comparing text reads a little past its end. */
const SLACK: usize = 64;
/** The host protects whole pages of this size. */
const PAGE_SIZE: usize = 64 << 10;

const PLAIN: usize = ARENA_END;
const PROTECTED: usize = ARENA_END + PLAIN_REGION_SIZE;

/** The least that the host has refused to protect. Asking again for every call would cost more than it could save. */
let refusedSize: usize = PROTECTED_REGION_SIZE + 1;

@unmanaged
class Entry {
  stamp: i64 = 0;
  program: Program | null = null;
  /** The address of the digest that names the program, if one does. */
  digest: usize = 0;
}

@unmanaged
class Region {
  /** The bytes that its programs take. */
  used: usize = 0;
  protectedSize: usize = 0;
  emptiedIn: u64 = 0;
}

/** Stamps count up, so their low bits spread well. */
function entryOf(region: usize, stamp: i64): Entry {
  return changetype<Entry>(region + TABLE_AT + (<usize>stamp & (ENTRIES - 1)) * offsetof<Entry>());
}

/** No stored value has a negative stamp. Any part of a digest is as good as random. */
function stampOf(digest: Bytes): i64 {
  return ~(<i64>((digest.get<u64>(digest.length - 8) * SCRAMBLE) >> 32));
}

function protect(size: usize): bool {
  const region = changetype<Region>(PROTECTED);
  const pages = (size + PAGE_SIZE - 1) & ~(PAGE_SIZE - 1);
  if (pages <= region.protectedSize) return true;
  if (pages < refusedSize && memory_protect(PROTECTED, <i32>pages)) region.protectedSize = pages;
  else refusedSize = min(refusedSize, pages);
  return pages <= region.protectedSize;
}

/** A region that is full is emptied, but takes nothing until the next call, as this one may have its programs open. */
function hasRoom(start: usize, room: usize): bool {
  const region = changetype<Region>(start);
  const size = start === PLAIN ? PLAIN_REGION_SIZE : PROTECTED_REGION_SIZE;
  const alone = PROGRAMS_AT + room + SLACK;
  if (alone > size || region.emptiedIn === callNumber || (start === PROTECTED && !protect(alone))) return false;
  if (alone + region.used <= size && (start === PLAIN || protect(alone + region.used))) return true;
  memory.fill(start + TABLE_AT, 0, PROGRAMS_AT - TABLE_AT);
  region.used = 0;
  region.emptiedIn = callNumber;
  return false;
}

function keepUnder(stamp: i64, digest: Bytes | null, program: Program): Program {
  if (program.confidential && <Dialect>program.dialect !== Dialect.Policy) return program;
  const start = program.confidential ? PROTECTED : PLAIN;
  const digestRoom = digest ? <usize>(digest.length + 15) & ~15 : <usize>0;
  if (!hasRoom(start, digestRoom + 2 * <usize>program.size + 16)) return program;
  const region = changetype<Region>(start);
  const entry = entryOf(start, stamp);
  entry.stamp = stamp;
  entry.digest = start + PROGRAMS_AT + region.used;
  if (digest) memory.copy(entry.digest, digest.start, digest.length);
  const kept = changetype<Program>(entry.digest + digestRoom);
  memory.copy(changetype<usize>(kept), changetype<usize>(program), program.size);
  entry.program = kept;
  region.used = ((kept.settle() + 15) & ~15) - start - PROGRAMS_AT;
  cache_report(changetype<Region>(PLAIN).used + changetype<Region>(PROTECTED).used);
  return kept;
}

function findProtected(stamp: i64): Program | null {
  const entry = entryOf(PROTECTED, stamp);
  if (entry.stamp !== stamp || !stamp) return null;
  conceal();
  return entry.program;
}

export namespace Resident {
  /** Returns null for a stamp of 0. */
  export function find(stamp: i64): Program | null {
    const entry = entryOf(PLAIN, stamp);
    return entry.stamp === stamp ? entry.program : findProtected(stamp);
  }

  /** Every digest has the same length. */
  export function findByDigest(digest: Bytes): Program | null {
    const stamp = stampOf(digest);
    for (let region = PLAIN; region <= PROTECTED; region += PLAIN_REGION_SIZE) {
      const entry = entryOf(region, stamp);
      if (entry.stamp !== stamp || !sameBytes(entry.digest, digest.start, digest.length)) continue;
      if (region === PROTECTED) conceal();
      return entry.program;
    }
    return null;
  }

  /** Returns the program to use in place of this one, which has not been evaluated. */
  export function keep(stamp: i64, program: Program): Program {
    return keepUnder(stamp, null, program);
  }

  export function keepByDigest(digest: Bytes, program: Program): Program {
    return keepUnder(stampOf(digest), digest, program);
  }
}
