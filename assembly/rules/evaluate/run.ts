// A whole evaluation, from the input's text to a value or an error reply.

import { Bytes } from "../../abi/bytes";
import { fail, failLimit } from "../../abi/call";
import { Text } from "../../abi/text";
import { renewBudget } from "../../json/budget";
import { member } from "../../json/members";
import { failToParse, parse } from "../../json/parse";
import { print } from "../../json/print";
import { Type, Value } from "../../json/value";
import { Dialect, Program } from "../program";
import { ProgramReader } from "../reads";
import { Context, Scope } from "./context";
import { evaluate } from "./evaluate";
import { Failure, THROWN } from "./failure";
import { setTrace, Trace } from "./trace";

const MAX_INPUT_SIZE = 16 << 20;
const SMALL_INPUT = 64 << 10;

export function checkInputSize(size: i64): void {
  if (size > MAX_INPUT_SIZE) failLimit("the input of a command is at most 16 MiB");
}

/** Given the `program`, a large input is good only for that. `ordinal` counts from 1 where a command has several inputs. */
export function parseInput(text: Text, program: Program | null = null, ordinal: i32 = 0): Value {
  const length = text.length;
  checkInputSize(length);
  const input = parse(text, <i32>length, false, program && length > SMALL_INPUT ? new ProgramReader(program) : null);
  if (!input) failToParse(ordinal ? `invalid input ${ordinal}` : "invalid input");
  return input as Value;
}

/** Quotes nothing of a confidential rule, nor anything that may have come from a secret. */
export function describeFailure(failed: Value): string {
  const failure = Failure.of(failed);
  const message = `${failure.type}: ${failure.why}`;
  let detail = failure.detail;
  if (!detail || !Context.isPublic(detail)) return message;
  const type = failure.type === THROWN ? member(detail, Value.text("type")) : null;
  if (type) detail = type;
  return `${message} ${(detail.is(Type.String) ? detail.bytes : print(detail)).quoted()}`;
}

/** The result may be a failure. */
export function start(program: Program, input: Value, hasSecrets: bool, trace: Trace | null): Value {
  if (program.dialect === Dialect.List && !input.is(Type.Object)) fail("invalid input: it must be a JSON object");
  Context.begin(program, hasSecrets);
  setTrace(trace);
  renewBudget();
  return evaluate(program.root, Scope.within(null, input));
}

export function run(program: Program, input: Value, hasSecrets: bool = false): Value {
  const result = start(program, input, hasSecrets, null);
  if (result.failed) fail(`rule failed: ${describeFailure(result)}`);
  return result;
}

/** For a caller who may see the rule. An error is part of the explanation. */
export function explain(program: Program, input: Value): Bytes {
  const trace = new Trace();
  start(program, input, false, trace);
  return trace.out.bytes();
}
