// Everything that a rule may call.

import { declareConversions } from "./conversions";
import { declareStandard } from "./standard";

export function declareLibrary(): void {
  declareStandard();
  declareConversions();
}
