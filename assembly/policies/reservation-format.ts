// A subject's reservations as bytes, oldest first. Each is a time, a ticket, and a chunk of amounts: for each feature
// that the event feeds, its id, its tag and the operand's bits.

import { Bytes } from "../abi/bytes";
import { Cursor } from "./encoding";
import { Feature } from "./plan";

export const MAX_RESERVATIONS = 64;
export const AMOUNT_SIZE = 13;

function areSoundAmounts(amounts: Bytes): bool {
  if (amounts.length % AMOUNT_SIZE) return false;
  for (let at = 0; at < amounts.length; at += AMOUNT_SIZE) {
    const feature = <Feature>(amounts.at(at + 4) & 15);
    const amount = amounts.get<f64>(at + 5);
    if (feature > Feature.Distinct || (feature < Feature.Distinct && !(amount > 0 && isFinite(amount)))) return false;
  }
  return true;
}

export function areSoundReservations(state: Bytes): bool {
  const cursor = Cursor.over(state);
  for (let count = 0; cursor.hasMore; count++) {
    cursor.time();
    cursor.next<u64>();
    if (count === MAX_RESERVATIONS || !areSoundAmounts(cursor.chunk())) return false;
  }
  return cursor.isSound && state.length > 0;
}
