import { arenaSize, keepDeclarations, wipeArena } from "./abi/arena";
import { beginCall } from "./abi/call";
import { defineIndexUpkeep } from "./crypto/writes";
import { declareAll } from "./declare";
import { defineDialects } from "./dialects";
import { keepUp } from "./documents/indexes";
import { Slots } from "./json/slots";
import { offline } from "./offline";
import { Args, Handler } from "./redis/args";

export { ABI_VERSION } from "./abi/imports/version";

defineDialects();
defineIndexUpkeep(keepUp);
keepDeclarations();

const DECLARE: usize = 0;
const OFFLINE: usize = 1;

/**
 * The only way in. `entry` is one of those above, or else a handler that was declared. The
 * arguments are the host's first `count` texts. Returns how much memory it used.
 */
export function run(entry: usize, count: i32, settings: i32): usize {
  beginCall(settings);
  Slots.useShared();
  if (entry > OFFLINE) changetype<Handler>(entry)(Args.of(count));
  else if (entry === DECLARE) declareAll();
  else offline(Args.of(count));
  wipeArena();
  return arenaSize();
}
