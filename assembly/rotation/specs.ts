import { Access, Family } from "../redis/spec";
import { choice, integer, key, token } from "../redis/spec-arguments";
import { reseal } from "./reseal";

export function declareRotation(crypto: Family): void {
  crypto
    .command(
      "RESEAL",
      reseal,
      "Moves a string, a rule, a policy's state, or part of a hash or of a policy's log to the first key. Returns the next cursor, the count changed and counts by key id.",
    )
    .writes()
    .costs("O(N) for N bytes in the step")
    .keys(Access.ReadUpdate)
    .keyAfter(Access.ReadUpdate, "FROM", 2)
    .args([
      key(),
      key("oldname", 1).after("FROM").optional(),
      integer("cursor").after("CURSOR").optional(),
      integer("count").after("COUNT").optional(),
      choice("PLAIN", ["KEEP", "SEAL"]),
      token("DRYRUN").optional(),
    ])
    .register();
}
