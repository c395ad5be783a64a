import { enabled, Setting } from "./abi/call";
import { declarePolicies } from "./adapters/redis/specs";
import { declareCounters } from "./counter/specs";
import { declareCrypto } from "./crypto/specs";
import { declareDebug } from "./debug";
import { declareDecisions } from "./decisions/specs";
import { declareDocuments } from "./documents/specs";
import { Family } from "./redis/spec";
import { declareRotation } from "./rotation/specs";
import { declareRules } from "./rules/specs";

/** Counters come before rules, and those before policies: `Kind` numbers the types in the order that they are declared. */
export function declareAll(): void {
  declareCounters();
  declareRotation(declareCrypto());
  const rules = new Family("REDISRULE", "rule");
  declareRules(rules);
  declareDecisions(rules);
  declarePolicies(rules);
  declareDocuments();
  if (enabled(Setting.Debug)) declareDebug();
}
