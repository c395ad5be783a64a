import { Bytes, isContinuation } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { spend, spendBytes } from "../../../json/budget";
import { equal } from "../../../json/compare";
import { Type, Value } from "../../../json/value";
import { append, contains, plainText } from "../../coerce";
import { Context, Scope } from "../../context";
import { evaluateAll } from "../../evaluate";
import { failure, INVALID_ARGUMENTS } from "../../failure";
import { changeCase } from "../../letter-case";
import { BAD_PATTERN, globToRegex, search } from "../../patterns";
import { canHold, hasText, mistyped } from "../../strictness";
import { fold, negate, toNumber } from "./arithmetic";
import { Op } from "./ops";

/** Whether a string starts or ends with the second argument, or an array with all the rest, in order. */
function hasAffix(args: Value, atStart: bool): bool {
  const subject = args.item(0);
  if (subject.is(Type.String)) {
    const affix = plainText(args.item(1));
    spendBytes(affix.length);
    return atStart ? subject.bytes.startsWith(affix) : subject.bytes.endsWith(affix);
  }
  const count = args.length - 1;
  if (!subject.is(Type.Array) || subject.length < count) return false;
  for (let i = 0; i < count; i++)
    if (!equal(subject.item(atStart ? i : subject.length - count + i), args.item(i + 1))) return false;
  return true;
}

/** An empty separator is found at both ends, and between characters. */
function split(text: Bytes, separator: Bytes): Value {
  spend(text.length >> 3);
  const parts = new Writer();
  let start = 0;
  for (let from = 0; from <= text.length;) {
    spend(4 + (separator.length >> 3));
    const found = separator.length ? text.indexOf(separator, from) : from;
    if (found < 0) break;
    parts.put<Value>(Value.string(text.slice(start, found)));
    start = found + separator.length;
    from = separator.length ? start : start + 1;
    while (!separator.length && from < text.length && isContinuation(text.at(from))) from++;
  }
  parts.put<Value>(Value.string(text.slice(start, text.length)));
  const array = Value.array(0);
  array.table = parts.addressOf(0);
  array.length = parts.length / 4;
  return array;
}

/** Joins the arguments from `first` on. An array stands for its items. */
function join(args: Value, first: i32, separator: Bytes): Value {
  const out = new Writer();
  let count = 0;
  for (let i = first; i < args.length; i++) {
    const argument = args.item(i);
    const isArray = argument.is(Type.Array);
    const pieces = isArray ? argument.length : 1;
    for (let j = 0; j < pieces; j++) {
      if (count++) append(out, separator);
      append(out, plainText(isArray ? argument.item(j) : argument));
    }
  }
  return Value.string(out.bytes());
}

function matches(op: Op, subject: Value, pattern: Value): Value {
  const source = plainText(pattern);
  const result = search(op === Op.Glob ? globToRegex(source) : source, plainText(subject), Context.isPublic(pattern));
  return result === BAD_PATTERN ? failure(INVALID_ARGUMENTS, "a pattern is not valid") : Value.boolean(result > 0);
}

/** Whether the arguments of a function on text are of types that it can read. */
function suits(op: Op, args: Value): bool {
  if (op === Op.StartsWith || op === Op.EndsWith || op === Op.Contains) return canHold(args.item(0), args.item(1));
  if (op === Op.Split || op === Op.Glob || op === Op.Regex) return hasText(args.item(0)) && hasText(args.item(1));
  return (op !== Op.Lower && op !== Op.Upper) || hasText(args.item(0));
}

/** The compiler has checked the number of arguments. */
export function apply(call: Value, scope: Scope): Value {
  const args = evaluateAll(call, scope);
  if (args.failed) return args;
  const op = <Op>call.op;
  const first = args.item(0);
  if (Context.program.strict && !suits(op, args)) return mistyped();
  switch (op) {
    case Op.Add:
      return first.is(Type.String) ? join(args, 0, Bytes.allocate(0)) : fold(op, args);
    case Op.Negate:
    case Op.Absolute:
      return negate(first, op === Op.Absolute);
    case Op.StartsWith:
    case Op.EndsWith:
      return Value.boolean(hasAffix(args, op === Op.StartsWith));
    case Op.Contains:
      return Value.boolean(contains(first, args.item(1)));
    case Op.Split:
      return split(plainText(first), plainText(args.item(1)));
    case Op.Join:
      return join(args, 1, plainText(first));
    case Op.Lower:
    case Op.Upper:
      return Value.string(changeCase(plainText(first), op === Op.Upper));
    case Op.Glob:
    case Op.Regex:
      return matches(op, first, args.item(1));
    case Op.ToNumber:
      return toNumber(first);
    case Op.ToText:
      return Value.string(plainText(first));
    default:
      return fold(op, args);
  }
}
