// Everything that a rule may call.

import { declareConversions } from "./conversions";
import { declareNetwork } from "./network";
import { declareNetworkLists } from "./network-lists";
import { declareStandard } from "./standard";
import { declareStrings } from "./strings";
import { declareTime } from "./time";

export function declareLibrary(): void {
  declareStandard();
  declareConversions();
  declareTime();
  declareNetwork();
  declareNetworkLists();
  declareStrings();
}
