import { dialectNames } from "../engine/registry";
import { Access, Family } from "../redis/spec";
import { block, choice, double, key, oneOf, text, token } from "../redis/spec-arguments";
import { EVALUATION, undefinedPaths } from "../rules/specs";
import { ID_PREFIX, ID_SUFFIX } from "../rules/store";
import { UNDEFINED } from "../rules/undefined";
import { decide } from "./decide";

export function declareDecisions(rules: Family): void {
  const name = text("name");
  rules
    .command(
      "DECIDE",
      decide,
      "Evaluates a rule on counters and encrypted values, counts the attempt, and returns the result as JSON text.",
    )
    .writes()
    .costs(EVALUATION)
    .integerAlias(ID_PREFIX, ID_SUFFIX, "RULE")
    .keysAfterKeywords()
    .keyword("RULE", 2, 1)
    .keyword("INLINE", 2)
    .keyword("BUMP", 5, 2, Access.ReadUpdate)
    .keyword("COUNTER", 2, 2)
    .keyword("SECRET", 2, 2)
    .keyword("SECRETTEXT", 2, 2)
    .keyword("COMMIT", 1)
    .keyword("DIALECT", 1)
    .keyword(UNDEFINED, 1)
    .args([
      oneOf("rule", [key("id").after("RULE"), text("text").after("INLINE")]),
      text("json"),
      block("counter", [name, key()]).after("COUNTER").optional().repeated(),
      block("bump", [name, key(), double("amount"), double("rate"), text("interval")])
        .after("BUMP")
        .optional()
        .repeated(),
      block("secret", [name, key()]).after("SECRET").optional().repeated(),
      block("secrettext", [name, key()]).after("SECRETTEXT").optional().repeated(),
      choice("COMMIT", ["ALWAYS", "IFTRUE", "IFFALSE"]),
      choice("DIALECT", dialectNames()),
      token("STRICT").optional(),
      undefinedPaths(),
    ])
    .register();
}
