// What the host must know of Redis's own commands, to follow the writes to a collection that has indexes.

import { declare_field_writer, declare_hash_event } from "../abi/imports/declarations";
import { handle } from "../redis/spec-arguments";

/** A keyspace event means one of these for a collection. Any other resets its indexes. */
const enum Meaning {
  /** One of the declared commands has written fields. */
  Write = 1,
  /** It can only take documents away. */
  Harmless = 2,
  HarmlessOnPrimary = 3,
}

function declareEvents(meaning: Meaning, names: string[]): void {
  for (let i = 0; i < names.length; i++) declare_hash_event(handle(names[i]), meaning);
}

export function declareNativeWrites(): void {
  const plain = ["HSET", "HMSET", "HSETNX"];
  for (let i = 0; i < plain.length; i++) declare_field_writer(handle(plain[i]), handle(""), 1);
  declare_field_writer(handle("HSETEX"), handle("FIELDS"), 2);
  declareEvents(Meaning.Write, ["hset"]);
  declareEvents(Meaning.Harmless, ["hdel", "hexpired", "expire", "persist"]);
  // A replica hides a field whose time is up, which a late HPERSIST brings back.
  declareEvents(Meaning.HarmlessOnPrimary, ["hexpire", "hpersist"]);
}
