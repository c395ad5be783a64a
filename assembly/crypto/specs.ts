import { Access, block, choice, integer, key, oneOf, text, token } from "../redis/spec";
import { append, decr, decrby, getrange, incr, incrby, setrange } from "./edits";
import { hget, hgetall, hincrby, hmget, hmset, hscan, hset, hsetnx, hstrlen, hvals } from "./hashes";
import { keyring } from "./keyring";
import { expiration, Mirrors } from "./mirrors";
import { copy, rename, renamenx } from "./moves";
import { reseal } from "./reseal";
import { getset, psetex, set, setex, setnx } from "./set";
import { get, getdel, getex, mget, mset, msetnx, strlen } from "./strings";

function declareStrings(crypto: Mirrors): void {
  const value = text("value");
  const pairs = block("data", [key(), value]).repeated();
  const condition = oneOf("condition", [
    token("NX"),
    token("XX"),
    text("equal").after("IFEQ"),
    text("unequal").after("IFNE"),
  ]).optional();

  crypto.read("GET", get, [key()]);
  crypto.like("STRLEN", strlen, [key()]).reveals().keys(Access.Inspect).register();
  crypto.read("GETRANGE", getrange, [key(), integer("start"), integer("end")]);
  crypto.like("MGET", mget, [key().repeated()]).reveals().keys(Access.Read, 1, 1).register();
  crypto.like("GETDEL", getdel, [key()]).removes().keys(Access.Take).register();
  crypto
    .like("GETEX", getex, [key(), expiration("PERSIST")])
    .removes()
    .keys(Access.ReadUpdate)
    .register();
  crypto
    .like("SET", set, [key(), value, condition, token("GET").optional(), expiration("KEEPTTL")])
    .writes()
    .category("write")
    .keyReadBy(Access.Overwrite, ["GET", "IFEQ", "IFNE"], 3)
    .secret(2)
    .register();
  crypto.store("SETNX", setnx, Access.Create, [key(), value]);
  crypto.store("SETEX", setex, Access.Overwrite, [key(), integer("seconds"), value]);
  crypto.store("PSETEX", psetex, Access.Overwrite, [key(), integer("milliseconds"), value]);
  crypto.like("MSET", mset, [pairs]).writes().category("write").keys(Access.Overwrite, 1, 2).secret(2).register();
  crypto.like("MSETNX", msetnx, [pairs]).writes().category("write").keys(Access.Create, 1, 2).secret(2).register();
  crypto.store("APPEND", append, Access.Insert, [key(), value]);
  crypto.store("SETRANGE", setrange, Access.Update, [key(), integer("offset"), value]);
  crypto.edit("GETSET", getset, [key(), value]);
  crypto.edit("INCR", incr, [key()]);
  crypto.edit("DECR", decr, [key()]);
  crypto.edit("INCRBY", incrby, [key(), integer("increment")]);
  crypto.edit("DECRBY", decrby, [key(), integer("decrement")]);
}

function declareHashes(crypto: Mirrors): void {
  const field = text("field");
  const pairs = block("data", [field, text("value")]).repeated();

  crypto.read("HGET", hget, [key(), field]);
  crypto.like("HSTRLEN", hstrlen, [key(), field]).reveals().keys(Access.Inspect).register();
  crypto.read("HMGET", hmget, [key(), text("field").repeated()]);
  crypto.read("HGETALL", hgetall, [key()]);
  crypto.read("HVALS", hvals, [key()]);
  crypto.read("HSCAN", hscan, [
    key(),
    integer("cursor"),
    text("pattern").after("MATCH").optional(),
    integer("count").after("COUNT").optional(),
  ]);
  crypto.store("HSET", hset, Access.Update, [key(), pairs]);
  crypto.store("HMSET", hmset, Access.Update, [key(), pairs]);
  crypto.store("HSETNX", hsetnx, Access.Insert, [key(), field, text("value")]);
  crypto.edit("HINCRBY", hincrby, [key(), field, integer("increment")]);
}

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
