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

/** A record is a state, and then an expiry. */
export const RECORD_SIZE = STATE_SIZE + 8;
/** A counter's bytes pass through here. The address is a constant, so no access needs a bounds check. */
export const RECORD: usize = memory.data(RECORD_SIZE, 8);

/** Writes a counter's state to `RECORD`. */
export function encode(counter: Counter): void {
  store<u8>(RECORD, VERSION, At.Version);
  store<u8>(RECORD, counter.shape, At.Shape);
  // Each of these writes eight bytes, and the next field covers the last two.
  store<i64>(RECORD, counter.interval, At.Interval);
  store<i64>(RECORD, counter.anchor, At.Anchor);
  store<i64>(RECORD, counter.deadline === NEVER ? 0 : counter.deadline, At.Deadline);
  store<f64>(RECORD, counter.rate, At.Rate);
  store<f64>(RECORD, counter.level, At.Level);
}

export function decode(state: usize): Counter {
  const interval = load<i64>(state, At.Interval) & MAX_STORED;
  const anchor = load<i64>(state, At.Anchor) & MAX_STORED;
  const deadline = load<i64>(state, At.Deadline) & MAX_STORED;
  const counter = Counter.create(load<u8>(state, At.Shape), load<f64>(state, At.Rate), interval, anchor);
  counter.level = load<f64>(state, At.Level);
  if (deadline) counter.deadline = deadline;
  return counter;
}

export function isValid(state: Bytes): bool {
  if (state.length !== STATE_SIZE || state.at(At.Version) !== VERSION) return false;
  const counter = decode(state.start);
  return (
    counter.shape <= Shape.HalfLife &&
    counter.interval > 0 &&
    isFinite(counter.rate) &&
    isFinite(counter.level) &&
    counter.level >= 0
  );
}

/** These are the five fields that the degrading-counter module saved. */
export const OLD_FIELDS = "sdssd";

/** That module stored whatever it was given, and its files must open all the same. It returns null for an unknown unit. */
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
