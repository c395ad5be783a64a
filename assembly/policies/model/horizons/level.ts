// What the horizons share whose state is one number: the time of its last change, and the number then.

import { allocate } from "../../../abi/arena";
import { Bytes } from "../../../abi/bytes";
import { Counter, EPSILON, Shape } from "../../../values/decay";
import { asOnPaper, charge } from "../../../values/levels";
import { failTooLarge } from "../amounts";
import {
  afterNumber,
  amountAt,
  between,
  MAX_NUMBER_SIZE,
  NOTHING,
  putAmount,
  putTime,
  TIME_SIZE,
  timeAfter,
  timeAt,
} from "../encoding";
import { FeaturePlan } from "../plan";
import { Horizon } from "./horizon";

export function levelOf(state: Bytes): f64 {
  return amountAt(state.start + TIME_SIZE);
}

/** Returns the state that follows `before`. Its time never goes back. */
export function withLevel(before: Bytes, level: f64, now: i64): Bytes {
  if (level <= EPSILON) return NOTHING;
  const start = allocate(TIME_SIZE + MAX_NUMBER_SIZE);
  return between(start, putAmount(putTime(start, timeAfter(before, now)), level));
}

/** A horizon whose state is a level. */
export abstract class LevelHorizon extends Horizon {
  storedAs: string = "The time of the last change, and the amount then";
  mostBytes: string = "21";

  isValid(state: Bytes): bool {
    levelOf(state);
    return afterNumber === state.start + state.length;
  }
}

/** A level that falls as a counter does. */
export abstract class FallingHorizon extends LevelHorizon {
  shape: Shape = Shape.Smooth;

  private counterAt(feature: FeaturePlan, time: i64, level: f64): Counter {
    const counter = Counter.create(this.shape, feature.rate, feature.span, time);
    counter.level = level;
    return counter;
  }

  private counterIn(feature: FeaturePlan, state: Bytes): Counter {
    return this.counterAt(feature, timeAt(state.start), levelOf(state));
  }

  end(feature: FeaturePlan, state: Bytes): i64 {
    return this.counterIn(feature, state).timeToReach(0);
  }

  total(feature: FeaturePlan, state: Bytes, now: i64): f64 {
    return state.length ? asOnPaper(this.counterIn(feature, state).valueAt(now), 0) : 0;
  }

  add(feature: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
    const counter = this.counterAt(feature, now, this.total(feature, state, now));
    if (counter.level + amount >= f64.MAX_VALUE && counter.level) failTooLarge(feature);
    charge(counter, amount, "the amount");
    return withLevel(state, asOnPaper(counter.level, amount), now);
  }

  take(feature: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
    return withLevel(state, asOnPaper(this.total(feature, state, now) - amount, amount), now);
  }

  timeToFit(feature: FeaturePlan, state: Bytes, amount: f64, limit: f64): i64 {
    const counter = this.counterIn(feature, state);
    const room = limit - amount + EPSILON / 2;
    return counter.level > room ? counter.timeToReach(room) : 0;
  }
}
