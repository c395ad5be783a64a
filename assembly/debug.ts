// WEIR.DEBUG, which exists only with the module argument `debug-command yes`: faults, a fixed clock and two policies at once, for tests.

import { allocate } from "./abi/arena";
import { fail } from "./abi/call";
import { clock_fix, clock_now } from "./abi/imports/core";
import { reply_bytes, reply_text } from "./abi/imports/redis";
import { Writer } from "./abi/writer";
import { writeValue } from "./json/print";
import { Policy } from "./policies/model/plan";
import { storedPolicy } from "./policies/service/source";
import { Answer, shownValues } from "./policies/state/answer";
import { Event } from "./policies/state/event";
import { Step } from "./policies/state/step";
import { SubjectState } from "./policies/state/subject-state";
import { Args } from "./redis/args";
import { Reply } from "./redis/reply";
import { Family } from "./redis/spec";
import { block, integer, oneOf, text, token } from "./redis/spec-arguments";

function recurse(depth: i32): i32 {
  return clock_now() < 0 ? depth : recurse(depth + 1) ^ recurse(depth + 2);
}

/** Takes `policy json` twice. It has both events open, and gives each stage to one and then the other, to show that they can be. */
function interleave(args: Args): void {
  const events: Event[] = [];
  const steps: Step[] = [];
  for (let i = 0; i < 2; i++) {
    events.push(new Event(Policy.open(storedPolicy(args.next())), args.next(), null, clock_now()));
    steps.push(new Step(events[i]));
  }
  for (let i = 0; i < 2; i++)
    for (let policy = events[i].policy, subject = 0; subject < policy.subjectCount; subject++)
      steps[i].show(new SubjectState(policy, policy.subject(subject)));
  const out = new Writer();
  for (let i = 0; i < 2; i++) {
    writeValue(out, Answer.of(events[i].policy, steps[i].judge(), 0).action);
    out.append(shownValues(events[i]));
  }
  Reply.bytes(out.bytes());
}

function debug(args: Args): void {
  const action = args.word();
  if (action.is("INTERLEAVE")) {
    interleave(args);
    return;
  }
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
  const actions = [
    integer("unix-ms").after("CLOCK"),
    block("two", [text("id"), text("json"), text("other-id"), text("other-json")]).after("INTERLEAVE"),
  ];
  for (let i = 0; i < faults.length; i++) actions.push(token(faults[i]));
  new Family("WEIR", "admin")
    .command("DEBUG", debug, "Traps the guest, fixes its clock (0 frees it), or judges two events at once.")
    .args([oneOf("action", actions)])
    .register();
}
