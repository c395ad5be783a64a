// The twins that work on floats, bits, samples and subsequences, and those of commands that only newer servers have.

import { Access, Argument, block, double, integer, key, oneOf, text, token } from "../redis/spec";
import { getbit, setbit } from "./edits";
import { hgetdel, hgetex, hsetex } from "./field-expiry";
import { hincrbyfloat, incrbyfloat } from "./floats";
import { lcs } from "./lcs";
import { expiration, Mirrors } from "./mirrors";
import { hrandfield } from "./random-fields";
import { msetex } from "./set";

function either(name: string, first: string, second: string): Argument {
  return oneOf(name, [token(first), token(second)]).optional();
}

function counted(items: Argument): Argument {
  return block("fields", [integer("numfields"), items.repeated()]).after("FIELDS");
}

function declareStrings(crypto: Mirrors): void {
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

function declareHashes(crypto: Mirrors): void {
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

export function declareTwins(): void {
  const crypto = new Mirrors();
  declareStrings(crypto);
  declareHashes(crypto);
}
