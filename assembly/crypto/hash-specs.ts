import { Access } from "../redis/spec";
import { Argument, block, double, integer, key, text, token } from "../redis/spec-arguments";
import { hgetdel, hgetex, hsetex } from "./field-expiry";
import { hincrbyfloat } from "./floats";
import { hscan } from "./hash-scan";
import { hget, hgetall, hincrby, hmget, hmset, hset, hsetnx, hstrlen, hvals } from "./hashes";
import { either, expiration, Mirrors } from "./mirrors";
import { hrandfield } from "./random-fields";

function counted(items: Argument): Argument {
  return block("fields", [integer("numfields"), items.repeated()]).after("FIELDS");
}

export function declareHashes(crypto: Mirrors): void {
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
  crypto.edit("HINCRBYFLOAT", hincrbyfloat, [key(), text("field"), double("increment")]);
  crypto.read("HRANDFIELD", hrandfield, [
    key(),
    block("options", [integer("count"), token("WITHVALUES").optional()]).optional(),
  ]);
  crypto.store("HSETEX", hsetex, Access.Update, [
    key(),
    either("key-condition", "NX", "XX"),
    either("field-condition", "FNX", "FXX"),
    expiration("KEEPTTL"),
    counted(block("data", [text("field"), text("value")])),
  ]);
  crypto
    .like("HGETEX", hgetex, [key(), expiration("PERSIST"), counted(text("field"))])
    .removes()
    .keys(Access.ReadUpdate)
    .register();
  crypto
    .like("HGETDEL", hgetdel, [key(), counted(text("field"))])
    .removes()
    .keys(Access.Take)
    .register();
}
