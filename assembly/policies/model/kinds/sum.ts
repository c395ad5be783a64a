// `sum: <number>` adds each event's amount.

import { Value } from "../../../json/value";
import { asAmount } from "../amounts";
import { failFeature } from "../failures";
import { FeaturePlan } from "../plan";
import { declareKind, Operand, Takes } from "./kind";
import { TotalKind } from "./total";

class Sum extends TotalKind {
  name: string = "sum";
  code: u32 = 2;
  takes: Takes = Takes.Number;
  step: f64 = Infinity;
  meaning: string =
    "The total, this event included. Amounts are rounded to six places, but never to zero, and add as on paper up to 15 digits. A negative amount is an error, and null adds nothing";

  read(feature: FeaturePlan, value: Value, operand: Operand): void {
    if (value.asFloat < 0) failFeature(feature, "its amount is negative; a refund is an event in undo_on");
    if (value.asFloat > 0) operand.setAmount(asAmount(value.asFloat));
  }

  warningOfAmount(amount: f64): string | null {
    if (amount <= 0 || abs(asAmount(amount) - amount) <= amount / 1000) return null;
    return "a sum rounds each amount to six places, and this is finer; count in millionths";
  }
}

declareKind(new Sum());
