// The numbers in a subject's state; docs/formats.md gives the layout.

import { allocate } from "../../abi/arena";
import { Bytes } from "../../abi/bytes";
import { Writer } from "../../abi/writer";
import { MAX_STORED } from "../../values/decay";

export const TIME_SIZE = 6;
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

export function writeTime(out: Writer, time: i64): void {
  const at = out.reserve(TIME_SIZE);
  const stored = min(time, MAX_STORED);
  store<u32>(at, <u32>stored);
  store<u16>(at, <u16>(stored >> 32), 4);
}

/** Returns the time for a state that follows this one, which is never earlier than its own. */
export function timeAfter(state: Bytes, now: i64): i64 {
  return state.length ? max(now, timeAt(state.start)) : now;
}

/** Returns a state that is a time and then these bytes. */
export function withTime(time: i64, rest: Bytes): Bytes {
  const out = new Writer(TIME_SIZE + rest.length);
  writeTime(out, time);
  out.append(rest);
  return out.bytes();
}

export function writeVarint(out: Writer, value: i64): void {
  let rest = value;
  for (; rest > 0x7f; rest >>= 7) out.byte(<u32>rest | 0x80);
  out.byte(<u32>rest);
}

/** It is finite and not negative, and reads back exactly. */
export function writeAmount(out: Writer, amount: f64): void {
  const millionths = nearest(amount * MILLION);
  if (amount < MAX_EXACT && amount === trunc(amount)) writeVarint(out, ((<i64>amount) << 2) | Form.Whole);
  else if (millionths < MAX_EXACT && millionths / MILLION === amount)
    writeVarint(out, ((<i64>millionths) << 2) | Form.Millionths);
  else {
    out.byte(Form.Double);
    out.put<f64>(amount);
  }
}

/** Reads on from a position. Past the end or at nonsense it gives harmless numbers, and is no longer sound. */
@unmanaged
export class Cursor {
  at: usize = 0;
  end: usize = 0;

  @inline
  static over(bytes: Bytes, from: i32 = 0): Cursor {
    const cursor = changetype<Cursor>(inline.always(allocate(offsetof<Cursor>())));
    cursor.at = bytes.start + from;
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

  spoil(): void {
    this.at = this.end + 1;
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

  varint(): i64 {
    let at = this.at;
    let value: i64 = 0;
    for (let shift = 0; shift < 56; shift += 7) {
      const byte = <i64>load<u8>(at++);
      value |= (byte & 0x7f) << shift;
      if (byte > 0x7f) continue;
      this.at = at;
      return value;
    }
    this.spoil();
    return 0;
  }

  amount(): f64 {
    const word = inline.always(this.varint());
    const form = <Form>(word & 3);
    if (form === Form.Whole) return <f64>(word >> 2);
    if (form === Form.Millionths) return <f64>(word >> 2) / MILLION;
    const amount = this.next<f64>();
    if (word === Form.Double && amount >= 0 && isFinite(amount)) return amount;
    this.spoil();
    return 0;
  }

  /** Bytes that follow their length. */
  chunk(): Bytes {
    const length = this.varint();
    if (!this.isValid || length > <i64>(this.end - this.at)) {
      this.spoil();
      return NOTHING;
    }
    this.at += <usize>length;
    return Bytes.view(this.at - <usize>length, <i32>length);
  }
}

export function writeChunk(out: Writer, bytes: Bytes): void {
  writeVarint(out, bytes.length);
  out.append(bytes);
}
