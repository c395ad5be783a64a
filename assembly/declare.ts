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

/** Declares every command and type. The build runs this too, to count them, so it may ask nothing of the server. */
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
