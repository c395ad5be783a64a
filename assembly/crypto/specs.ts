import { Access, Family } from "../redis/spec";
import { integer, key, oneOf, token } from "../redis/spec-arguments";
import { declareHashes } from "./hash-specs";
import { keyring } from "./keyring";
import { Mirrors } from "./mirrors";
import { copy, rename, renamenx } from "./moves";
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
    .command("KEYRING", keyring, "Lists this node's key ids, the sealing key first, or reads its keys again.")
    .flag("admin allow-loading allow-stale")
    .category("admin dangerous")
    .args([oneOf("action", [token("LIST"), token("RELOAD")])])
    .register();
}

export function declareCrypto(): Family {
  const crypto = new Mirrors();
  declareStrings(crypto);
  declareHashes(crypto);
  declareUpkeep(crypto);
  return crypto.family;
}
