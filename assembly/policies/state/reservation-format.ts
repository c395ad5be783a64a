// A subject's reservations as bytes, oldest first. Each is a time, a ticket, and a chunk of amounts: for each feature
// that the event feeds, its id, its tag and the operand's bits.

import { Bytes } from "../../abi/bytes";
import { Cursor } from "../model/encoding";
import { kindInTag, Reserving } from "../model/kinds/kind";

/** The bound on a subject's reservations together. */
export const MAX_RESERVED_SIZE = 128 << 10;
export const AMOUNT_SIZE = 13;

function areValidAmounts(amounts: Bytes): bool {
  if (amounts.length % AMOUNT_SIZE) return false;
  for (let at = 0; at < amounts.length; at += AMOUNT_SIZE) {
    const kind = kindInTag(amounts.at(at + 4));
    if (!kind || kind.reserving === Reserving.Never || !kind.isValidOperand(amounts.get<u64>(at + 5))) return false;
  }
  return true;
}

export function areValidReservations(state: Bytes): bool {
  const cursor = Cursor.over(state);
  while (cursor.hasMore) {
    cursor.time();
    cursor.next<u64>();
    if (!areValidAmounts(cursor.chunk())) return false;
  }
  return cursor.isValid && state.length > 0 && state.length <= MAX_RESERVED_SIZE;
}
