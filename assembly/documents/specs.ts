import { Access, Argument, block, Family, integer, key, text, token } from "../redis/spec";
import { haggregate } from "./aggregate";
import { hfind } from "./find";
import { hpatch } from "./patch";

const STEP = "O(N) for N bytes of documents in the step";

function paths(keyword: string): Argument {
  return block(keyword.toLowerCase(), [integer("n"), text("path").optional().repeated()])
    .after(keyword)
    .optional();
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
}
