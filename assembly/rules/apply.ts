// The commands that evaluate a stored rule.

import { allocate, releaseArena } from "../abi/arena";
import { fail, failWith } from "../abi/call";
import { Text } from "../abi/text";
import { resetBudget, spend } from "../json/budget";
import { print } from "../json/print";
import { Type, Value } from "../json/value";
import { Args } from "../redis/args";
import { Command } from "../redis/command";
import { Reply } from "../redis/reply";
import { checkInputSize, describeFailure, explain, parseInput, run, start } from "./evaluate/run";
import { Program } from "./program";
import { programOf } from "./programs";
import { requireRule } from "./store";

const NOT_BOOLEAN = "the result is not a boolean; REDISRULE.APPLY returns any JSON";

export function storedProgram(key: Text): Program {
  resetBudget();
  return programOf(requireRule(key));
}

function isBoolean(value: Value): bool {
  return value.is(Type.True) || value.is(Type.False);
}

export function verdict(program: Program, input: Text): bool {
  const result = run(program, parseInput(input, program));
  if (!isBoolean(result)) fail(`rule failed: ${NOT_BOOLEAN}`);
  return result.is(Type.True);
}

export function evalOne(args: Args): void {
  const program = storedProgram(args.next());
  Reply.flag(verdict(program, args.next()));
}

export function evalMany(args: Args): void {
  const program = storedProgram(args.next());
  const inputs = args.rest();
  let size: i64 = 0;
  for (let i = 0; i < inputs.length; i++) size += inputs[i].length;
  checkInputSize(size);
  const results = new StaticArray<bool>(inputs.length);
  const workspace = allocate(0);
  for (let i = 0; i < inputs.length; i++) {
    spend(8);
    const result = start(program, parseInput(inputs[i], program, i + 1), false, null);
    if (!isBoolean(result))
      fail(`rule failed: on input ${i + 1}: ${result.failed ? describeFailure(result) : NOT_BOOLEAN}`);
    results[i] = result.is(Type.True);
    if (program.letsGoOf(workspace)) releaseArena(workspace);
  }
  Reply.array(results.length);
  for (let i = 0; i < results.length; i++) Reply.flag(results[i]);
}

export function apply(args: Args): void {
  const program = storedProgram(args.next());
  Reply.bytes(print(run(program, parseInput(args.next(), program))));
}

export function explainStored(args: Args): void {
  const key = args.next();
  const program = storedProgram(key);
  if (program.confidential && !Command.named("REDISRULE.GETCONFI").add(key).permitted())
    failWith("NOPERM explaining a confidential rule needs permission to run REDISRULE.GETCONFI on it");
  Reply.bytes(explain(program, parseInput(args.next(), program)));
}
