// The numbers in a subject's state; docs/formats.md gives the layout.

import { allocate } from "../../abi/arena";
import { Bytes, COPY_SLACK, putBytes } from "../../abi/bytes";
import { Writer } from "../../abi/writer";
import { MAX_STORED } from "../../values/decay";

export const TIME_SIZE = 6;
/** No varint or amount is longer. */
export const MAX_NUMBER_SIZE = 9;
export const MILLION: f64 = 1e6;
/** Below this, a whole number or a count of millionths is exact, and fits beside its two bits of form. */
const MAX_EXACT: f64 = 1e15;

const enum Form {
  Whole,
  Millionths,
  Double,
}

/** A `Bytes` of no length. */
export const NOTHING: Bytes = changetype<Bytes>(memory.data(8));

export function timeAt(address: usize): i64 {
  return load<i64>(address) & MAX_STORED;
}

/** Returns the bytes from `start` to `end`. */
export function between(start: usize, end: usize): Bytes {
  return Bytes.view(start, <i32>(end - start));
}

// Each `put` writes at an address with room for it, and returns where it ends. Each `write` does the same to a `Writer`.

/** It may overwrite two bytes more. */
export function putTime(at: usize, time: i64): usize {
  store<i64>(at, min(time, MAX_STORED));
  return at + TIME_SIZE;
}

export function writeTime(out: Writer, time: i64): void {
  putTime(out.reserve(TIME_SIZE), time);
}

/** Returns the time for a state that follows this one, which is never earlier than its own. */
export function timeAfter(state: Bytes, now: i64): i64 {
  return state.length ? max(now, timeAt(state.start)) : now;
}

/** Returns a state that is a time and then these bytes. */
export function withTime(time: i64, rest: Bytes): Bytes {
  const start = allocate(TIME_SIZE + rest.length + COPY_SLACK);
  return between(start, putBytes(putTime(start, time), rest.start, rest.length));
}

export function putVarint(at: usize, value: i64): usize {
  let end = at;
  let rest = value;
  for (; rest > 0x7f; rest >>= 7) store<u8>(end++, <u32>rest | 0x80);
  store<u8>(end, <u32>rest);
  return end + 1;
}

export function writeVarint(out: Writer, value: i64): void {
  out.endAt(putVarint(out.reserve(MAX_NUMBER_SIZE), value));
}

/** The amount is finite and not negative, and reads back exactly. */
export function putAmount(at: usize, amount: f64): usize {
  if (amount < MAX_EXACT && amount === trunc(amount)) return putVarint(at, ((<i64>amount) << 2) | Form.Whole);
  const millionths = nearest(amount * MILLION);
  if (millionths < MAX_EXACT && millionths / MILLION === amount)
    return putVarint(at, ((<i64>millionths) << 2) | Form.Millionths);
  store<u8>(at, Form.Double);
  store<f64>(at, amount, 1);
  return at + MAX_NUMBER_SIZE;
}

export function writeAmount(out: Writer, amount: f64): void {
  out.endAt(putAmount(out.reserve(MAX_NUMBER_SIZE), amount));
}

/** Where the number that was read last ends. It is `SPOILT` if that was nonsense, and nothing may then be read from it. */
export let afterNumber: usize = 0;
const SPOILT: usize = 0x7fff_0000;

function longVarintAt(start: usize): i64 {
  let at = start;
  let value: i64 = 0;
  for (let shift = 0; shift < 56; shift += 7) {
    const byte = <i64>load<u8>(at++);
    value |= (byte & 0x7f) << shift;
    if (byte > 0x7f) continue;
    afterNumber = at;
    return value;
  }
  afterNumber = SPOILT;
  return 0;
}

export function varintAt(at: usize): i64 {
  const byte = <i64>load<u8>(at);
  afterNumber = at + 1;
  return byte > 0x7f ? longVarintAt(at) : byte;
}

function doubleAfter(word: i64): f64 {
  const amount = load<f64>(afterNumber);
  const isValid = word === Form.Double && amount >= 0 && isFinite(amount);
  afterNumber = isValid ? afterNumber + 8 : SPOILT;
  return isValid ? amount : 0;
}

export function amountAt(at: usize): f64 {
  const word = varintAt(at);
  const form = <Form>(word & 3);
  if (form === Form.Whole) return <f64>(word >> 2);
  return form === Form.Millionths ? <f64>(word >> 2) / MILLION : doubleAfter(word);
}

/** It reads on from a position. Past the end or at nonsense it gives harmless numbers, and is no longer valid. */
@unmanaged
export class Cursor {
  at: usize = 0;
  end: usize = 0;

  @inline
  static over(bytes: Bytes): Cursor {
    const cursor = changetype<Cursor>(inline.always(allocate(offsetof<Cursor>())));
    cursor.at = bytes.start;
    cursor.end = bytes.start + bytes.length;
    return cursor;
  }

  @inline
  get hasMore(): bool {
    return this.at < this.end;
  }

  @inline
  get isValid(): bool {
    return this.at <= this.end;
  }

  @inline
  next<T>(): T {
    const at = this.at;
    this.at = at + sizeof<T>();
    return load<T>(at);
  }

  time(): i64 {
    this.at += TIME_SIZE;
    return timeAt(this.at - TIME_SIZE);
  }

  /** Reads bytes that follow their length. */
  chunk(): Bytes {
    const length = varintAt(this.at);
    const start = afterNumber;
    if (start > this.end || length > <i64>(this.end - start)) {
      this.at = this.end + 1;
      return NOTHING;
    }
    this.at = start + <usize>length;
    return Bytes.view(start, <i32>length);
  }
}

export function writeChunk(out: Writer, bytes: Bytes): void {
  writeVarint(out, bytes.length);
  out.append(bytes);
}
