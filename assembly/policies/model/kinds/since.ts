// `since: <condition>` remembers when an event last met the condition. Its state is that time.

import { Bytes } from "../../../abi/bytes";
import { CelType, Kind, nullable } from "../../../engine/dialects/cel/types";
import { Value } from "../../../json/value";
import { NOTHING, TIME_SIZE, timeAfter, timeAt, withTime } from "../encoding";
import { FeaturePlan } from "../plan";
import { declareKind, FeatureKind, Operand, RESERVED_EVENT_SIZE, Reserving, Takes } from "./kind";

const NANOS: i64 = 1_000_000;

class Since extends FeatureKind {
  name: string = "since";
  code: u32 = 6;
  takes: Takes = Takes.Condition;
  reserving: Reserving = Reserving.IfItHinders;
  meaning: string = "The duration since the last earlier event that met the condition, or null";
  storedAs: string = "A time";
  mostBytes: string = "13";

  type(_valueKind: Kind): CelType {
    return nullable(Kind.Duration);
  }

  isValid(state: Bytes, _tag: u32): bool {
    return state.length === TIME_SIZE;
  }

  add(_feature: FeaturePlan, state: Bytes, _operand: Operand, now: i64): Bytes {
    return withTime(timeAfter(state, now), NOTHING);
  }

  addAll(_feature: FeaturePlan, state: Bytes, events: Bytes): Bytes {
    return withTime(timeAfter(state, timeAt(events.start + events.length - RESERVED_EVENT_SIZE)), NOTHING);
  }

  show(feature: FeaturePlan, state: Bytes, _operand: Operand, now: i64): Value {
    if (!this.isLive(feature, state, now)) return Value.null;
    return Value.duration(NANOS * max<i64>(now - timeAt(state.start), 0));
  }

  whyNeverReaches(feature: FeaturePlan, least: f64): string | null {
    return least >= <f64>feature.span ? "is null once its horizon has passed; make within longer" : null;
  }
}

declareKind(new Since());
