import { Bytes, isContinuation } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { compare, Order } from "../../../json/compare";
import { Type, Value } from "../../../json/value";
import { contains, truthy } from "../../coerce";
import { Context, Scope } from "../../context";
import { evaluateAll } from "../../evaluate";
import { failure, INVALID_ARGUMENTS, NOT_A_NUMBER, THROWN } from "../../failure";
import { merge } from "../../logic";
import { canHold, hasText, mistyped } from "../../strictness";
import { appendLogicText, isBlank, logicNumber, logicText } from "./coerce";
import { locate, missingPaths, readVal, readVar } from "./data";
import { Op, SPREADS } from "./ops";

function invalid(why: string = "an operator has too few arguments"): Value {
  return failure(INVALID_ARGUMENTS, why);
}

/** Calculates in doubles. With one argument, `-` negates it and `/` inverts it. */
function calculate(op: Op, args: Value): Value {
  const folds = op !== Op.Plus && op !== Op.Times;
  if (folds && args.length < (op === Op.Modulo ? 2 : 1)) return invalid();
  const first = folds && args.length > 1 ? 1 : 0;
  let result = first ? logicNumber(args.item(0)) : op === Op.Plus || op === Op.Minus ? 0.0 : 1.0;
  for (let i = first; i < args.length; i++) {
    const operand = logicNumber(args.item(i));
    if (op === Op.Plus) result += operand;
    else if (op === Op.Minus) result -= operand;
    else if (op === Op.Times) result *= operand;
    else if (op === Op.Over) result /= operand;
    else {
      spend(8);
      result %= operand;
    }
  }
  return isFinite(result) ? Value.float(result) : failure(NOT_A_NUMBER, "a result is not a finite number");
}

function extreme(args: Value, wanted: Order): Value {
  if (!args.length) return invalid();
  let best = args.item(0);
  for (let i = 0; i < args.length; i++) {
    if (!args.item(i).isNumber) return invalid("max and min take only numbers");
    if (compare(args.item(i), best) === wanted) best = args.item(i);
  }
  return best;
}

function cat(args: Value): Value {
  const out = new Writer();
  for (let i = 0; i < args.length; i++) appendLogicText(out, args.item(i));
  return Value.string(out.bytes());
}

/** Returns the offset of a character, counted from the end if `position` is negative. */
function offsetOf(text: Bytes, position: f64): i32 {
  const step = position <= -1 ? -1 : 1;
  let at = step < 0 ? text.length : 0;
  for (let left = abs(position); left >= 1 && at + step >= 0 && at + step <= text.length; left--) {
    at += step;
    while (at > 0 && at < text.length && isContinuation(text.at(at))) at += step;
  }
  return at;
}

function substring(args: Value): Value {
  const whole = logicText(args.item(0));
  spend(whole.length >> 2);
  const rest = whole.slice(args.length > 1 ? offsetOf(whole, logicNumber(args.item(1))) : 0, whole.length);
  return Value.string(args.length > 2 ? rest.slice(0, offsetOf(rest, logicNumber(args.item(2)))) : rest);
}

function missingSome(args: Value, scope: Scope): Value {
  if (args.length < 2 || !args.item(1).is(Type.Array))
    return invalid("missing_some takes a count and an array of paths");
  const absent = missingPaths(args.item(1), scope);
  return <f64>(args.item(1).length - absent.length) >= logicNumber(args.item(0)) ? Value.array(0) : absent;
}

/** Whether the function can read its arguments without making up a zero, a false or empty text. */
function suits(op: Op, args: Value): bool {
  if (op === Op.In) return args.length < 2 || canHold(args.item(1), args.item(0));
  if (op === Op.Substring) {
    for (let i = 1; i < args.length; i++) if (isBlank(args.item(i)) || isNaN(logicNumber(args.item(i)))) return false;
    return !args.length || hasText(args.item(0));
  }
  if (op >= Op.Plus && op <= Op.Modulo) for (let i = 0; i < args.length; i++) if (isBlank(args.item(i))) return false;
  return true;
}

/** The arguments may have been computed, so their number is checked here too. */
export function apply(call: Value, scope: Scope): Value {
  let args = evaluateAll(call, scope);
  if (args.failed) return args;
  if (call.op & SPREADS && args.item(0).is(Type.Array)) {
    args = args.item(0);
    spend(args.length);
  }
  const op = <Op>(call.op & ~SPREADS);
  const first = args.length ? args.item(0) : Value.null;
  if (Context.program.strict && !suits(op, args)) return mistyped();
  switch (op) {
    case Op.MakeArray:
      return args;
    case Op.Var:
      return readVar(args, scope);
    case Op.Val:
      return readVal(args, scope);
    case Op.Exists:
      return Value.boolean(locate(args, scope) !== null);
    case Op.Missing:
      return missingPaths(first.is(Type.Array) ? first : args, scope);
    case Op.MissingSome:
      return missingSome(args, scope);
    case Op.Falsy:
    case Op.Truthy:
      return Value.boolean(truthy(first) === (op === Op.Truthy));
    case Op.Max:
    case Op.Min:
      return extreme(args, op === Op.Max ? Order.Greater : Order.Less);
    case Op.In:
      return args.length < 2 ? invalid() : Value.boolean(contains(args.item(1), first));
    case Op.Cat:
      return cat(args);
    case Op.Substring:
      return args.length ? substring(args) : invalid();
    case Op.Merge:
      return merge(args);
    case Op.Throw:
      return failure(THROWN, "the rule threw", first);
    case Op.Log:
      return first;
    default:
      return calculate(op, args);
  }
}
