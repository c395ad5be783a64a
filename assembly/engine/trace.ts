// EXPLAIN's record of an evaluation, written as JSON while it runs; docs/rules.md shows its shape. A program that is
// compiled to explain itself has one of these operations around each expression.

import { Bytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { spend } from "../json/budget";
import { writeString, writeValue } from "../json/print";
import { Value } from "../json/value";
import { Context, Scope } from "./context";
import { evaluate } from "./evaluate";
import { describeFailure } from "./failure";

/** What EXPLAIN names a traced expression by. */
export const enum Label {
  Operator,
  /** A piece of the rule's text. */
  Source,
}

/** The trace so far. It lies in the arena, so it is good only between `beginTrace` and the end of that call. */
let out: Writer = changetype<Writer>(0);
let needsComma = false;

export function beginTrace(): Writer {
  out = new Writer();
  needsComma = false;
  return out;
}

function open(): void {
  spend(8);
  out.ascii(needsComma ? ",{" : "{");
}

function close(value: Value): Value {
  if (value.failed) {
    out.ascii('"error":');
    writeString(out, Bytes.of(describeFailure(value)));
  } else {
    out.ascii('"value":');
    writeValue(out, value, Context.program.hasOnlyDoubles);
  }
  out.ascii("}");
  needsComma = true;
  return value;
}

function writeField(name: Value): void {
  out.ascii('"field":');
  writeValue(out, name);
  out.ascii(",");
}

export function traceConstant(call: Value, _: Scope): Value {
  open();
  return close(call.first);
}

/** A name that stands for itself, as the list syntax allows, shows as a constant. */
export function traceField(call: Value, scope: Scope): Value {
  open();
  const name = call.first.first;
  const value = evaluate(call.first, scope);
  if (value !== name) writeField(name);
  return close(value);
}

/** Traces an operation. The call's arguments are the label and the expression. */
export function traceOperation(call: Value, scope: Scope): Value {
  open();
  out.ascii(call.op === <u8>Label.Source ? '"source":' : '"op":');
  writeValue(out, call.first);
  out.ascii(',"args":[');
  needsComma = false;
  const value = evaluate(call.first.next, scope);
  out.ascii("],");
  return close(value);
}

/** Records a field that an operation has looked up by itself, in a program that explains itself. */
export function recordField(name: Value, value: Value): void {
  open();
  writeField(name);
  close(value);
}
