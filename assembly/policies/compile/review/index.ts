// Looks through a policy that is about to be stored for what compiles and is still a trap. What can never work is refused, and
// the rest gets a warning. None of this runs for a policy that is stored already, so those always go on compiling.

import { SideBudget } from "../../../json/budget";
import { Draft } from "../draft";
import { reviewConstants } from "./constants";
import { reviewFailures } from "./failures";
import { Findings } from "./findings";
import { reviewKeep } from "./keep";
import { reviewLimits } from "./limits";

export function review(draft: Draft): void {
  const findings = new Findings(draft);
  const budget = new SideBudget();
  budget.swap();
  reviewFailures(draft, findings);
  reviewConstants(draft, findings);
  reviewKeep(draft, findings);
  reviewLimits(draft, findings);
  budget.swap();
}
