import { Access } from "../redis/spec";
import { block, double, integer, key, oneOf, text, token } from "../redis/spec-arguments";
import { append, decr, decrby, getbit, getrange, incr, incrby, setbit, setrange } from "./edits";
import { incrbyfloat } from "./floats";
import { lcs } from "./lcs";
import { either, expiration, Mirrors } from "./mirrors";
import { getset, msetex, psetex, set, setex, setnx } from "./set";
import { get, getdel, getex, mget, mset, msetnx, strlen } from "./strings";

export function declareStrings(crypto: Mirrors): void {
  const value = text("value");
  const pairs = block("data", [key(), value]).repeated();
  const condition = oneOf("condition", [
    token("NX"),
    token("XX"),
    text("equal").after("IFEQ"),
    text("unequal").after("IFNE"),
  ]).optional();

  crypto.like("GET", get, [key()]).reveals().standsForRevealing().keys(Access.Read).register();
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
  crypto.edit("INCRBYFLOAT", incrbyfloat, [key(), double("increment")]);
  crypto.read("GETBIT", getbit, [key(), integer("offset")]);
  crypto.edit("SETBIT", setbit, [key(), integer("offset"), integer("value")]);
  crypto
    .like("LCS", lcs, [
      key("key1"),
      key("key2", 1),
      token("LEN").optional(),
      token("IDX").optional(),
      integer("min-match-len").after("MINMATCHLEN").optional(),
      token("WITHMATCHLEN").optional(),
    ])
    .costs("O(N*M) for strings of N and M bytes")
    .reveals()
    .keys(Access.Read)
    .keys(Access.Read, 2)
    .register();
  crypto
    .like("MSETEX", msetex, [
      integer("numkeys"),
      block("data", [key(), text("value")]).repeated(),
      either("condition", "NX", "XX"),
      expiration("KEEPTTL"),
    ])
    .writes()
    .category("write")
    .countedKeys(Access.Overwrite, 1, 1, 2)
    .secret(1)
    .register();
}
