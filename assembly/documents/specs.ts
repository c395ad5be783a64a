import { Handler } from "../redis/args";
import { Access, Family, Spec } from "../redis/spec";
import { Argument, block, integer, key, text, token } from "../redis/spec-arguments";
import { haggregate } from "./aggregate";
import { hpatch, hupdate } from "./edit";
import { hfind } from "./find";
import { hexplain, hindex, hindexes, hunindex } from "./index-commands";
import { declareIndexLimits } from "./index-limits";
import { declareNativeWrites } from "./native-writes";

const STEP = "O(N) for N bytes of documents in the step";

function paths(keyword: string): Argument {
  return block(keyword.toLowerCase(), [integer("n"), text("path").optional().repeated()])
    .after(keyword)
    .optional();
}

/** None of these is a write: each works on a replica, and needs the rights of a query. */
function indexCommand(crypto: Family, name: string, handler: Handler, summary: string, cost: string): Spec {
  return crypto.command(name, handler, summary).reveals().costs(cost).keys(Access.Read).secret(2);
}

function declareIndexes(crypto: Family): void {
  declareIndexLimits();
  declareNativeWrites();
  const onPath = [key(), text("path")];
  // On a primary these two store the list of indexes, so Redis must hold them back while writes are paused.
  const storesList = "may-replicate";
  indexCommand(
    crypto,
    "HINDEX",
    hindex,
    "Makes an equality index on a path, a step at a time. Returns 1 once it is ready.",
    STEP,
  )
    .flag(storesList)
    .args(onPath)
    .register();
  indexCommand(crypto, "HUNINDEX", hunindex, "Drops the index on a path. Returns 1, or 0 if there is none.", "O(1)")
    .flag(storesList)
    .args(onPath)
    .register();
  indexCommand(crypto, "HINDEXES", hindexes, "Lists the indexes of a collection.", "O(1)").args([key()]).register();
  indexCommand(
    crypto,
    "HEXPLAIN",
    hexplain,
    "Returns the path of the index that a query would use, or null if it would scan.",
    "O(N) for N bytes of query",
  )
    .args([key(), text("query")])
    .register();
}

export function declareDocuments(): void {
  const crypto = new Family("CRYPTO", "crypto");
  const scan = [key(), integer("cursor"), text("query")];
  const count = integer("count").after("COUNT").optional();

  crypto
    .command(
      "HFIND",
      hfind,
      "Scans part of a hash of JSON documents. Returns the next cursor, and the ids and documents that match.",
    )
    .reveals()
    .costs(STEP)
    .keys(Access.Read)
    .secret(2)
    .args(scan.concat([paths("FIELDS"), paths("EXCLUDE"), count]))
    .register();
  crypto
    .command(
      "HAGGREGATE",
      haggregate,
      "Scans as CRYPTO.HFIND does. Returns the next cursor, the count of matches, and the count, sum, minimum and maximum of their numbers at the path.",
    )
    .reveals()
    .costs(STEP)
    .keys(Access.Read)
    .secret(2)
    .args(scan.concat([text("path"), count, token("FINGERPRINTS").optional()]))
    .register();
  crypto
    .command(
      "HPATCH",
      hpatch,
      "Applies a JSON Merge Patch to a document. Returns 1, or 0 if there is no such document.",
    )
    .writes()
    .costs("O(N) for N bytes of document and patch")
    .keys(Access.ReadUpdate)
    .secret(2)
    .args([key(), text("id"), text("patch")])
    .register();
  crypto
    .command(
      "HUPDATE",
      hupdate,
      "Applies MongoDB's update operators to a document. Returns 1, or 0 if there is no such document.",
    )
    .writes()
    .costs("O(N) for N bytes of document and update")
    .keys(Access.ReadUpdate)
    .secret(2)
    .args([key(), text("id"), text("update")])
    .register();
  declareIndexes(crypto);
}
