// What `count` and `sum` share: a total of amounts, whose state is its horizon's.

import { Bytes } from "../../../abi/bytes";
import { CelType, Kind } from "../../../engine/dialects/cel/types";
import { spend } from "../../../json/budget";
import { Value } from "../../../json/value";
import { NEVER } from "../../../values/decay";
import { plus } from "../amounts";
import { TIME_SIZE, timeAt } from "../encoding";
import { Horizon, horizonFor, horizonIn } from "../horizons/horizon";
import { FeaturePlan } from "../plan";
import { FeatureKind, Operand, RESERVED_EVENT_SIZE, Reserving } from "./kind";

/** Amounts that were reserved within one such span of time are added as one, at the time of the last. */
const BATCH_SPAN: i64 = 1000;

/** A kind that adds up amounts above zero. */
export abstract class TotalKind extends FeatureKind {
  takesEveryHorizon: bool = true;
  canUndo: bool = true;
  hasWait: bool = true;
  includesEvent: bool = true;
  reserving: Reserving = Reserving.Always;

  /** A count is a number too, so that a ratio of two is not truncated. */
  type(_valueKind: Kind): CelType {
    return Kind.Number;
  }

  isValid(state: Bytes, tag: u32): bool {
    return changetype<Horizon>(horizonIn(tag)).isValid(state);
  }

  add(feature: FeaturePlan, state: Bytes, operand: Operand, now: i64): Bytes {
    return horizonFor(feature).add(feature, state, operand.amount, now);
  }

  show(feature: FeaturePlan, state: Bytes, _operand: Operand, now: i64): Value {
    const total = horizonFor(feature).total(feature, state, now);
    // Most limits are whole, and two integers are the quickest to compare.
    return total < 1e15 && total === trunc(total) ? Value.integer(<i64>total) : Value.float(total);
  }

  end(feature: FeaturePlan, state: Bytes): i64 {
    return horizonFor(feature).end(feature, state);
  }

  undo(feature: FeaturePlan, state: Bytes, operand: Operand, now: i64): Bytes {
    return horizonFor(feature).take(feature, state, operand.amount, now);
  }

  wait(feature: FeaturePlan, state: Bytes, amount: f64, limit: f64, now: i64): i64 {
    if (amount > limit) return -1;
    if (!state.length) return 0;
    const time = horizonFor(feature).timeToFit(feature, state, amount, limit);
    return time === NEVER ? -1 : max<i64>(time - now, 0);
  }

  notLaterThan(feature: FeaturePlan, state: Bytes, time: i64): Bytes {
    return horizonFor(feature).notLaterThan(feature, state, time);
  }

  isValidOperand(bits: u64): bool {
    const amount = reinterpret<f64>(bits);
    return amount > 0 && isFinite(amount);
  }

  addAll(feature: FeaturePlan, state: Bytes, events: Bytes): Bytes {
    let added = state;
    let amount: f64 = 0;
    for (let at = 0; at < events.length; at += RESERVED_EVENT_SIZE) {
      const time = timeAt(events.start + at);
      const next = at + RESERVED_EVENT_SIZE;
      amount = plus(feature, amount, events.get<f64>(at + TIME_SIZE));
      if (next < events.length && timeAt(events.start + next) / BATCH_SPAN === time / BATCH_SPAN) continue;
      spend(16 + (added.length >> 4));
      added = horizonFor(feature).add(feature, added, amount, time);
      amount = 0;
    }
    return added;
  }
}
