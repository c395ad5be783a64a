import { enabled, Setting } from "./abi/call";
import { declareCounters } from "./counter/specs";
import { declareCrypto } from "./crypto/specs";
import { declareDebug } from "./debug";
import { declareDocuments } from "./documents/specs";
import { declareRules } from "./rules/specs";

/** Counters come before rules: `Kind` numbers the types in the order that they are declared. */
export function declareAll(): void {
  declareCounters();
  declareCrypto();
  declareRules();
  declareDocuments();
  if (enabled(Setting.Debug)) declareDebug();
}
