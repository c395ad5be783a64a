import { Access, choice, integer, key, oneOf, token } from "../redis/spec";
import { declareHashes } from "./hash-specs";
import { keyring } from "./keyring";
import { Mirrors } from "./mirrors";
import { copy, rename, renamenx } from "./moves";
import { reseal } from "./reseal";
import { declareStrings } from "./string-specs";

function declareUpkeep(crypto: Mirrors): void {
  crypto
    .like("RENAME", rename, [key(), key("newkey", 1)])
    .removes()
    .keys(Access.Take)
    .keys(Access.Overwrite, 2)
    .register();
  crypto
    .like("RENAMENX", renamenx, [key(), key("newkey", 1)])
    .removes()
    .keys(Access.Take)
    .keys(Access.Create, 2)
    .register();
  crypto
    .like("COPY", copy, [
      key("source"),
      key("destination", 1),
      integer("db").after("DB").optional(),
      token("REPLACE").optional(),
    ])
    .writes()
    .keys(Access.Read)
    .keys(Access.Overwrite, 2)
    .register();
  crypto.family
    .command(
      "RESEAL",
      reseal,
      "Moves a string, rule or part of a hash to the first key. Returns the next cursor, the count changed and counts by key id.",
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
  crypto.family
    .command("KEYRING", keyring, "Lists this node's key ids, the sealing key first, or reads its keys again.")
    .flag("admin allow-loading allow-stale")
    .category("admin dangerous")
    .args([oneOf("action", [token("LIST"), token("RELOAD")])])
    .register();
}

export function declareCrypto(): void {
  const crypto = new Mirrors();
  declareStrings(crypto);
  declareHashes(crypto);
  declareUpkeep(crypto);
}
