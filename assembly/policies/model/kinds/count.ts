// `count: <condition>` adds 1 for each event that meets the condition.

import { declareKind, Takes } from "./kind";
import { TotalKind } from "./total";

class Count extends TotalKind {
  name: string = "count";
  code: u32 = 1;
  takes: Takes = Takes.Condition;
  step: f64 = 1;
  meaning: string = "How many events met the condition, **this one included**";
}

declareKind(new Count());
