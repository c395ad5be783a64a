// A stored subject or receipt is a run of sections, each an id, a tag and a state; docs/formats.md gives the layout.

import { Bytes, putBytes } from "../../abi/bytes";
import { Writer } from "../../abi/writer";
import { spendBytes } from "../../json/budget";
import { Cursor, MAX_NUMBER_SIZE, putVarint, TIME_SIZE } from "../model/encoding";
import { isValidState } from "../model/kinds/kind";
import { areValidReservations } from "./reservation-format";

/** A section starts with its id and its tag. */
const HEAD_SIZE = 5;

/** The tags of the sections that belong to no feature or mark. Those have the id 0. */
export const enum Tag {
  Reservations = 0x80,
  Receipt = 0x81,
  BriefReceipt = 0x82,
  LastEdition = 0x83,
  AheadOfClock = 0x84,
}

export function isReceipt(tag: u32): bool {
  return tag === Tag.Receipt || tag === Tag.BriefReceipt;
}

export function writeSection(out: Writer, id: u32, tag: u32, state: Bytes): void {
  const length = state.length;
  const at = out.reserve(HEAD_SIZE + MAX_NUMBER_SIZE + length);
  store<u32>(at, id);
  store<u8>(at, tag, 4);
  out.endAt(putBytes(putVarint(at + HEAD_SIZE, length), state.start, length));
}

export function isValidSection(id: u32, tag: u32, state: Bytes): bool {
  if (id) return isValidState(tag, state);
  if (tag === Tag.Reservations) return areValidReservations(state);
  if (tag === Tag.LastEdition) return state.length === TIME_SIZE + 8;
  if (tag === Tag.AheadOfClock) return state.length === TIME_SIZE;
  return isReceipt(tag) && state.length > TIME_SIZE;
}

export function areValidSections(sections: Bytes): bool {
  const cursor = Cursor.over(sections);
  while (cursor.hasMore) {
    const id = cursor.next<u32>();
    const tag = cursor.next<u8>();
    spendBytes(1024);
    if (!isValidSection(id, tag, cursor.chunk())) return false;
  }
  return cursor.isValid && sections.length > 0;
}
