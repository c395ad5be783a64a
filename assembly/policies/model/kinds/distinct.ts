// `distinct: <value>` counts different values.

import { Bytes } from "../../../abi/bytes";
import { CelType, Kind } from "../../../engine/dialects/cel/types";
import { Value } from "../../../json/value";
import { FeaturePlan } from "../plan";
import { declareKind, Operand, Reserving } from "./kind";
import { countLive, MAX_CAP, RecentKind } from "./recent";

class Distinct extends RecentKind {
  name: string = "distinct";
  code: u32 = 3;
  includesEvent: bool = true;
  reserving: Reserving = Reserving.Always;
  step: f64 = 1;
  meaning: string =
    "How many different values there were, this one included. It is exact up to `cap`, where it stops. Null is not a value";

  type(_valueKind: Kind): CelType {
    return Kind.Number;
  }

  show(feature: FeaturePlan, state: Bytes, _operand: Operand, now: i64): Value {
    return Value.integer(countLive(feature, state, now));
  }

  /** The count stops at its cap, so a test of whether it is beyond that always has the same answer. */
  refusalOf(feature: FeaturePlan, operator: string, limit: f64, isConfidential: bool): string | null {
    const splitsAbove = operator === ">" || operator === "<=";
    if (!(splitsAbove ? limit >= feature.cap : limit > feature.cap)) return null;
    const size = isConfidential ? "" : ` of ${feature.cap}`;
    return `a distinct count stops at its cap${size}, so it never passes this; raise cap, to at most ${MAX_CAP}`;
  }
}

declareKind(new Distinct());
