// Whether an array holds a value. A flat array of scalars may carry a hash table of them, as the bytes of one more
// string node after its items. The table holds no address, so it can be copied with the array.

import { hashBytes, hashWord } from "../abi/bytes";
import { spend, spendBytes } from "./budget";
import { equal } from "./compare";
import { NODE_SIZE, Value } from "./value";

/** The mark of an array that has such a table. */
const HASHED: u8 = 1;
/** Items that collide more than this leave their array to be scanned. */
const MAX_PROBES = 128;

/** Equal values have equal hashes: an integer hashes as the nearest double. */
function hashOf(value: Value): u32 {
  if (value.isNumber) return hashWord(reinterpret<u64>(value.asFloat + 0));
  if (value.isTime) return hashWord(value.asInteger * 1_000_000_000 + value.length);
  if (!value.hasBytes) return value.type;
  spendBytes(value.length);
  return hashBytes(value.start, value.length);
}

function flatItem(array: Value, index: i32): Value {
  return changetype<Value>(array.first.address + NODE_SIZE * index);
}

/**
 * Returns the place that holds the value's index plus one, or the empty one where it would go, or 0 after too many probes.
 */
function placeOf(array: Value, wanted: Value): usize {
  const table = flatItem(array, array.length);
  let hash = hashOf(wanted);
  for (let probes = 0; probes < MAX_PROBES; probes++) {
    const place = table.start + ((hash++ << 2) & (table.length - 1));
    if (!load<i32>(place) || equal(flatItem(array, load<i32>(place) - 1), wanted)) return place;
    spend(1);
  }
  return 0;
}

/** Returns the table's size in bytes. The table is at most half full. */
export function hashTableSize(count: i32): i32 {
  return 8 << (32 - clz(count));
}

/** Fills the table of a flat array of scalars, which must end with a string of `hashTableSize` zeros. */
export function hashItems(array: Value): void {
  for (let i = 0; i < array.length; i++) {
    const place = placeOf(array, flatItem(array, i));
    if (!place) return;
    store<i32>(place, i + 1);
  }
  array.op = HASHED;
}

export function includes(array: Value, wanted: Value): bool {
  if (array.op === HASHED) {
    const place = placeOf(array, wanted);
    return place !== 0 && load<i32>(place) !== 0;
  }
  spend(array.length);
  let item = array.first;
  const table: usize = array.hasTable ? array.table : 0;
  for (let i = 0, count = array.length; i < count; i++) {
    if (table) item = load<Value>(table + 4 * i);
    if (inline.always(equal(wanted, item))) return true;
    if (!table) item = item.next;
  }
  return false;
}
