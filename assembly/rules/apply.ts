// The commands that evaluate a stored rule.

import { allocate, releaseArena } from "../abi/arena";
import { fail, failWith } from "../abi/call";
import { Text } from "../abi/text";
import { describeFailure } from "../engine/failure";
import { Program } from "../engine/program";
import { checkInputSize, explain, runOnText, unlessFailed } from "../engine/run";
import { resetBudget, spend } from "../json/budget";
import { print } from "../json/print";
import { Type } from "../json/value";
import { Args } from "../redis/args";
import { Command } from "../redis/command";
import { Reply } from "../redis/reply";
import { explainingProgram, storedProgram } from "./programs";
import { requireRule } from "./store";

const NOT_BOOLEAN = "the result is not a boolean; REDISRULE.APPLY returns any JSON";

function programAt(key: Text): Program {
  resetBudget();
  return inline.always(storedProgram(key));
}

export function verdict(program: Program, input: Text): bool {
  const result = unlessFailed(runOnText(program, input));
  if (!result.isBoolean) fail(`rule failed: ${NOT_BOOLEAN}`);
  return result.is(Type.True);
}

export function evalOne(args: Args): void {
  const program = programAt(args.next());
  Reply.flag(verdict(program, args.next()));
}

export function evalMany(args: Args): void {
  const program = programAt(args.next());
  const inputs = args.rest();
  let size: i64 = 0;
  for (let i = 0; i < inputs.length; i++) size += inputs[i].length;
  checkInputSize(size);
  const results = new StaticArray<bool>(inputs.length);
  const workspace = allocate(0);
  for (let i = 0; i < inputs.length; i++) {
    spend(8);
    const result = runOnText(program, inputs[i], i + 1);
    if (!result.isBoolean)
      fail(`rule failed: on input ${i + 1}: ${result.failed ? describeFailure(result) : NOT_BOOLEAN}`);
    results[i] = result.is(Type.True);
    if (program.letsGoOf(workspace)) releaseArena(workspace);
  }
  Reply.array(results.length);
  for (let i = 0; i < results.length; i++) Reply.flag(results[i]);
}

export function apply(args: Args): void {
  const program = programAt(args.next());
  Reply.bytes(print(unlessFailed(runOnText(program, args.next()))));
}

export function explainStored(args: Args): void {
  const key = args.next();
  resetBudget();
  const program = explainingProgram(requireRule(key));
  if (program.confidential && !Command.named("REDISRULE.GETCONFI").add(key).permitted())
    failWith("NOPERM explaining a confidential rule needs permission to run REDISRULE.GETCONFI on it");
  Reply.bytes(explain(program, args.next()));
}
