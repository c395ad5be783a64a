// The commands that evaluate a stored rule.

import { allocate, releaseArena } from "../abi/arena";
import { failWith } from "../abi/call";
import { RULE_FAILED } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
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
import { checkUndefined, needsOf, parsePaths, refuseNeeded, UNDEFINED } from "./undefined";

const NOT_BOOLEAN = "the result is not a boolean; REDISRULE.APPLY returns any JSON";

function programAt(key: HostBytes): Program {
  resetBudget();
  return inline.always(storedProgram(key));
}

export function verdict(program: Program, input: HostBytes): bool {
  const result = unlessFailed(runOnText(program, input));
  if (!result.isBoolean) RULE_FAILED.failBecause(NOT_BOOLEAN);
  return result.is(Type.True);
}

/** Returns the paths of `UNDEFINED paths`, which must end the arguments, or null if it is not there. */
export function trailingPaths(args: Args): HostBytes | null {
  if (!args.remaining) return null;
  args.requireCount(args.remaining === 2 && args.word().is(UNDEFINED));
  return args.next();
}

function programFor(key: HostBytes, paths: HostBytes | null): Program {
  const program = programAt(key);
  if (paths) checkUndefined(program, requireRule(key), paths);
  return program;
}

function isKeyword(text: HostBytes): bool {
  return text.length === UNDEFINED.length && text.read().is(UNDEFINED);
}

/** Judges each `UNDEFINED paths` among the texts, and returns the inputs. */
function checkedInputs(program: Program, key: HostBytes, texts: HostBytes[]): HostBytes[] {
  const needs = needsOf(program, requireRule(key));
  const inputs: HostBytes[] = [];
  for (let i = 0; i < texts.length; i++) {
    if (i + 2 < texts.length && isKeyword(texts[i])) {
      refuseNeeded(program, needs, parsePaths(texts[i + 1]), inputs.length + 1);
      i += 2;
    }
    inputs.push(texts[i]);
  }
  return inputs;
}

export function evalOne(args: Args): void {
  const key = args.next();
  const input = args.next();
  Reply.flag(verdict(inline.always(programFor(key, inline.always(trailingPaths(args)))), input));
}

export function evalMany(args: Args): void {
  const key = args.next();
  const program = programAt(key);
  let inputs = args.rest();
  let size: i64 = 0;
  let hasKeyword = false;
  for (let i = 0; i < inputs.length; i++) {
    const length = inputs[i].length;
    size += length;
    if (length === UNDEFINED.length && !hasKeyword) hasKeyword = isKeyword(inputs[i]);
  }
  checkInputSize(size);
  if (hasKeyword) inputs = checkedInputs(program, key, inputs);
  const results = new StaticArray<bool>(inputs.length);
  const workspace = allocate(0);
  for (let i = 0; i < inputs.length; i++) {
    spend(8);
    const result = runOnText(program, inputs[i], i + 1);
    if (!result.isBoolean)
      RULE_FAILED.failBecause(`on input ${i + 1}: ${result.failed ? describeFailure(result) : NOT_BOOLEAN}`);
    results[i] = result.is(Type.True);
    if (program.letsGoOf(workspace)) releaseArena(workspace);
  }
  Reply.array(results.length);
  for (let i = 0; i < results.length; i++) Reply.flag(results[i]);
}

export function apply(args: Args): void {
  const key = args.next();
  const input = args.next();
  const program = inline.always(programFor(key, inline.always(trailingPaths(args))));
  Reply.bytes(print(unlessFailed(runOnText(program, input)), program.hasOnlyDoubles));
}

export function explainStored(args: Args): void {
  const key = args.next();
  const input = args.next();
  const paths = trailingPaths(args);
  resetBudget();
  const rule = requireRule(key);
  const program = explainingProgram(rule);
  if (program.confidential && !Command.named("REDISRULE.GETCONFI").add(key).permitted())
    failWith("NOPERM explaining a confidential rule needs permission to run REDISRULE.GETCONFI on it");
  if (paths) checkUndefined(program, rule, paths);
  Reply.bytes(explain(program, input));
}
