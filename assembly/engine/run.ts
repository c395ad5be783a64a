// A whole evaluation, from the input's text to a value or an error reply.

import { Bytes } from "../abi/bytes";
import { failLimit } from "../abi/call";
import { INVALID_INPUT, Reason, RULE_FAILED } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { renewBudget } from "../json/budget";
import { failToParse, parse } from "../json/parse";
import { select } from "../json/select";
import { ROOT } from "../json/selection";
import { Slots } from "../json/slots";
import { Reader } from "../json/unread";
import { Type, Value } from "../json/value";
import { Context, Scope } from "./context";
import { evaluate } from "./evaluate";
import { describeFailure } from "./failure";
import { Program } from "./program";
import { beginTrace } from "./trace";

const MAX_INPUT_SIZE = 16 << 20;
const SMALL_INPUT = 64 << 10;
/** The outermost `Scope`, laid out as its data, no index and no outer scope. */
const OUTERMOST = memory.data<i32>([0, -1, 0]);

export function checkInputSize(size: i64): void {
  if (size > MAX_INPUT_SIZE) failLimit("the input of a command is at most 16 MiB");
}

/** Whether a program may read this member of its input. */
export function programReads(program: Program, name: Value): bool {
  const selection = program.selection;
  return !selection || selection.find(ROOT, name.start, name.length) !== null;
}

class ProgramReader extends Reader {
  constructor(private program: Program) {
    super();
  }

  reads(name: Value): bool {
    return programReads(this.program, name);
  }
}

/** Returns the reason for a bad input. `ordinal` counts from 1 where a command has several, and is otherwise 0. */
export function invalidInput(ordinal: i32): Reason {
  return ordinal ? INVALID_INPUT.about(` ${ordinal}`) : INVALID_INPUT;
}

/** Parses an input for a program. A large input is good only for that program. */
export function parseInput(text: HostBytes, program: Program, ordinal: i32 = 0): Value {
  const length = text.length;
  checkInputSize(length);
  const input = parse(text, <i32>length, false, length > SMALL_INPUT ? new ProgramReader(program) : null);
  if (!input) failToParse(invalidInput(ordinal));
  return input as Value;
}

/** Returns at least what the program reads of an input. Each of its slots is then empty, or holds a part of this input. */
export function selectInput(text: HostBytes, program: Program, ordinal: i32 = 0): Value {
  const selection = program.selection;
  Slots.clear(program.lastSlot);
  const selected = selection ? select(text, selection) : null;
  if (selected) return selected;
  Slots.clear(program.lastSlot);
  return parseInput(text, program, ordinal);
}

/** Evaluates a program on an input. The slots must suit the input. */
function start(program: Program, input: Value, hasSecrets: bool): Value {
  if (program.needsObject && !input.is(Type.Object)) INVALID_INPUT.failBecause("it must be a JSON object");
  Context.begin(program, hasSecrets);
  renewBudget();
  const scope = changetype<Scope>(OUTERMOST);
  scope.data = input;
  return evaluate(program.root, scope);
}

export function unlessFailed(result: Value): Value {
  if (result.failed) RULE_FAILED.failBecause(describeFailure(result));
  return result;
}

/** Runs a program on an input's text. The result may be a failure. */
export function runOnText(program: Program, text: HostBytes, ordinal: i32 = 0): Value {
  return inline.always(start(program, inline.always(selectInput(text, program, ordinal)), false));
}

export function run(program: Program, input: Value, hasSecrets: bool = false): Value {
  Slots.clear(program.lastSlot);
  return unlessFailed(start(program, input, hasSecrets));
}

/**
 * Returns the trace of a run. The program must be compiled to that end, and the caller allowed to see the rule. An error is
 * part of the explanation.
 */
export function explain(program: Program, text: HostBytes): Bytes {
  const trace = beginTrace();
  runOnText(program, text);
  return trace.bytes();
}
