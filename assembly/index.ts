import { arenaSize, wipeArena } from "./abi/arena";
import { beginCall } from "./abi/call";
import { declareAll } from "./declare";
import { Args, Handler } from "./redis/args";

/**
 * The only way in. `entry` is 0 to declare the commands, or else a handler that was declared. The
 * arguments are the host's first `count` texts. Returns how much memory it used.
 */
export function run(entry: usize, count: i32, settings: i32): usize {
  beginCall(settings);
  if (entry) changetype<Handler>(entry)(Args.of(count));
  else declareAll();
  wipeArena();
  return arenaSize();
}
