// A counter as bytes; docs/formats.md gives the layout.

import { Bytes } from "../abi/bytes";
import { Counter, MAX_STORED, NEVER, Shape } from "../values/decay";

export const STATE_SIZE = 36;

const VERSION: u8 = 1;
const OLD_UNITS: StaticArray<i64> = [1, 1000, 60_000];

const enum At {
  Version = 0,
  Shape = 1,
  Interval = 2,
  Anchor = 8,
  Deadline = 14,
  Rate = 20,
  Level = 28,
}

/** Leaves `extra` bytes after the state for the caller. */
export function encode(counter: Counter, extra: i32 = 0): Bytes {
  const out = inline.always(Bytes.allocate(STATE_SIZE + extra));
  out.set<u8>(At.Version, VERSION);
  out.set<u8>(At.Shape, <u8>counter.shape);
  // Each of these writes eight bytes, and the next field covers the last two.
  out.set<i64>(At.Interval, counter.interval);
  out.set<i64>(At.Anchor, counter.anchor);
  out.set<i64>(At.Deadline, counter.deadline === NEVER ? 0 : counter.deadline);
  out.set<f64>(At.Rate, counter.rate);
  out.set<f64>(At.Level, counter.level);
  return out;
}

export function decode(state: Bytes): Counter {
  const interval = state.get<i64>(At.Interval) & MAX_STORED;
  const anchor = state.get<i64>(At.Anchor) & MAX_STORED;
  const deadline = state.get<i64>(At.Deadline) & MAX_STORED;
  const counter = Counter.create(state.at(At.Shape), state.get<f64>(At.Rate), interval, anchor);
  counter.level = state.get<f64>(At.Level);
  if (deadline) counter.deadline = deadline;
  return counter;
}

export function isValid(state: Bytes): bool {
  if (state.length !== STATE_SIZE || state.at(At.Version) !== VERSION) return false;
  const counter = decode(state);
  return (
    counter.shape <= Shape.HalfLife &&
    counter.interval > 0 &&
    isFinite(counter.rate) &&
    isFinite(counter.level) &&
    counter.level >= 0
  );
}

/** The five fields that the degrading-counter module saved. */
export const OLD_FIELDS = "sdssd";

/** That module stored whatever it was given, and its files must open all the same. Null for an unknown unit. */
export function decodeOld(fields: Bytes): Counter | null {
  const created = fields.get<i64>(0);
  const rate = fields.get<f64>(8);
  const count = fields.get<i64>(16);
  const unit = fields.get<i64>(24);
  const raw = fields.get<f64>(32);
  if (<u64>unit >= <u64>OLD_UNITS.length || <u64>created > <u64>MAX_STORED || count > i32.MAX_VALUE) return null;
  const decays = count > 0 && !isNaN(rate);
  const finiteRate = max(-f64.MAX_VALUE, min(rate, f64.MAX_VALUE));
  const counter = Counter.create(
    Shape.Step,
    decays ? finiteRate : 0,
    max<i64>(count, 1) * OLD_UNITS[<i32>unit],
    created,
  );
  counter.level = raw > 0 ? min(raw, f64.MAX_VALUE) : 0;
  return counter;
}
