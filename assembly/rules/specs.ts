import { dialectNames } from "../engine/registry";
import { Handler } from "../redis/args";
import { Kind } from "../redis/key";
import { Access, declareType, Family, Spec } from "../redis/spec";
import { Argument, block, choice, integer, key, text, token } from "../redis/spec-arguments";
import { apply, evalMany, evalOne, explainStored } from "./apply";
import { del, get, getConfidential, info, lock, put, unlock } from "./manage";
import { checkStored, ID_PREFIX, ID_SUFFIX, restore } from "./store";
import { UNDEFINED } from "./undefined";

export const EVALUATION = "O(N) for N bytes of rule and input, within a budget";

export function undefinedPaths(): Argument {
  return text("paths").after(UNDEFINED).optional();
}

/** Declares a command whose first argument is a rule's id. */
function onRule(
  rules: Family,
  name: string,
  handler: Handler,
  access: Access,
  summary: string,
  rest: Argument[] = [],
): Spec {
  return rules
    .command(name, handler, summary)
    .integerAlias(ID_PREFIX, ID_SUFFIX)
    .keys(access)
    .costs("O(N) for N bytes of rule")
    .args([key("id")].concat(rest));
}

export function declareRules(rules: Family): void {
  const json = text("json");
  const dialect = choice("DIALECT", dialectNames());
  const strict = token("STRICT").optional();

  onRule(rules, "PUT", put, Access.Update, "Checks a rule and stores it. Both flags are true or false.", [
    json,
    text("lock"),
    text("confidential").optional(),
    dialect,
    strict,
    integer("version").after("IFVERSION").optional(),
    token("DRYRUN").optional(),
  ])
    .writes()
    .secret(2)
    .register();
  onRule(rules, "GET", get, Access.Read, "Returns a rule's text or, if it is confidential, its ciphertext as base64.")
    .reads()
    .register();
  onRule(rules, "GETCONFI", getConfidential, Access.Read, "Returns a rule's text, even if it is confidential.")
    .reveals()
    .category("dangerous")
    .register();
  onRule(rules, "INFO", info, Access.Read, "Returns a rule's dialect, flags and version.")
    .reads()
    .fast()
    .costs("O(1)")
    .register();
  onRule(rules, "LOCK", lock, Access.Update, "Makes REDISRULE.PUT and REDISRULE.DEL refuse the rule.")
    .removes()
    .category("write")
    .register();
  onRule(rules, "UNLOCK", unlock, Access.Update, "Undoes REDISRULE.LOCK.").removes().category("write").register();
  onRule(rules, "DEL", del, Access.Remove, "Deletes a rule that is not locked.")
    .removes()
    .category("write")
    .costs("O(1)")
    .register();
  onRule(rules, "EVAL", evalOne, Access.Read, "Returns 1 if the rule is true of the input, and 0 if it is false.", [
    json,
    undefinedPaths(),
  ])
    .reveals()
    .costs(EVALUATION)
    .register();
  onRule(rules, "MEVAL", evalMany, Access.Read, "Returns 1 or 0 for each input.", [
    block("input", [undefinedPaths(), json]).repeated(),
  ])
    .reveals()
    .costs(EVALUATION)
    .register();
  onRule(rules, "APPLY", apply, Access.Read, "Returns the rule's result as JSON text.", [json, undefinedPaths()])
    .reveals()
    .costs(EVALUATION)
    .register();
  onRule(
    rules,
    "EXPLAIN",
    explainStored,
    Access.Read,
    "Returns each condition with its values and outcome, as JSON text.",
    [json, undefinedPaths()],
  )
    .reveals()
    .costs(EVALUATION)
    .register();
  rules
    .command("RESTORE", restore, "Sets a rule's stored state, locked or not. Replication and the AOF use it.")
    .writes()
    .category("dangerous")
    .costs("O(N) for N bytes of rule")
    .keys(Access.Overwrite)
    .args([key(), text("state")])
    .register();

  declareType(Kind.Rule, "weir-rule", "REDISRULE.RESTORE", checkStored, true);
}
