// WEIR.DEBUG, which exists only with the module argument `debug-command yes`: faults and a fixed clock, for tests.

import { allocate } from "./abi/arena";
import { fail } from "./abi/call";
import { clock_fix, clock_now } from "./abi/imports/core";
import { reply_bytes, reply_text } from "./abi/imports/redis";
import { Args } from "./redis/args";
import { Reply } from "./redis/reply";
import { Family } from "./redis/spec";
import { integer, oneOf, token } from "./redis/spec-arguments";

function recurse(depth: i32): i32 {
  return clock_now() < 0 ? depth : recurse(depth + 1) ^ recurse(depth + 2);
}

function debug(args: Args): void {
  const action = args.word();
  if (action.is("CLOCK")) clock_fix(args.integer("CLOCK"));
  else if (action.is("TRAP")) unreachable();
  else if (action.is("STACK")) Reply.integer(recurse(0));
  else if (action.is("BOUNDS")) Reply.integer(load<i32>(0x7fff0000));
  else if (action.is("MEMORY")) Reply.integer(allocate(1000 << 20));
  else if (action.is("HANDLE")) reply_text(1 << 20);
  else if (action.is("POINTER")) reply_bytes(0xfffffff0, 64);
  else if (action.is("MIDREPLY")) {
    Reply.array(2);
    Reply.integer(1);
    unreachable();
  } else fail("unknown action");
  Reply.ok();
}

export function declareDebug(): void {
  const faults = ["TRAP", "STACK", "BOUNDS", "MEMORY", "HANDLE", "POINTER", "MIDREPLY"];
  const actions = [integer("unix-ms").after("CLOCK")];
  for (let i = 0; i < faults.length; i++) actions.push(token(faults[i]));
  new Family("WEIR", "admin")
    .command("DEBUG", debug, "Traps the guest, or fixes its clock (0 frees it).")
    .args([oneOf("action", actions)])
    .register();
}
