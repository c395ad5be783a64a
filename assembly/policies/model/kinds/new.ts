// `new: <value>` tells whether a value has been seen lately.

import { Bytes } from "../../../abi/bytes";
import { CelType, Kind } from "../../../engine/dialects/cel/types";
import { Value } from "../../../json/value";
import { FeaturePlan } from "../plan";
import { declareKind, Operand } from "./kind";
import { countLive, positionOf, RecentKind } from "./recent";

class New extends RecentKind {
  name: string = "new";
  code: u32 = 4;
  readsEveryEvent: bool = true;
  meaning: string =
    "True if this value is not among the last `cap` that were recorded **before** this event. False for null";

  type(_valueKind: Kind): CelType {
    return Kind.Bool;
  }

  show(feature: FeaturePlan, state: Bytes, operand: Operand, now: i64): Value {
    const live = countLive(feature, state, now);
    return Value.boolean(operand.isPresent && positionOf(state, live, operand.bits) === live);
  }
}

declareKind(new New());
