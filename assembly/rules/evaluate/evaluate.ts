// The evaluator. It walks a program's nodes; any node but a call is its own value.

import { spend } from "../../json/budget";
import { equal } from "../../json/compare";
import { follow, memberOrPath } from "../../json/members";
import { Type, Value } from "../../json/value";
import { FIRST_LIST_FUNCTION, FIRST_LOGIC_FUNCTION, Op, SPREADS } from "../ops";
import { chain } from "./comparisons";
import { Context, Scope } from "./context";
import { attempt, branch, connect, iterate } from "./control";
import { failure, missing } from "./failure";
import { applyListFunction } from "./list-functions";
import { applyLogicFunction } from "./logic-functions";
import { queryTest } from "./query-tests";
import { Trace, trace } from "./trace";

function isComparison(op: Op): bool {
  return <u32>(op - Op.Equal) <= <u32>(Op.NotSameAs - Op.Equal);
}

export function evaluate(node: Value, scope: Scope): Value {
  if (trace) return (trace as Trace).record(node, scope);
  if (!node.is(Type.Call)) return node;
  // The commonest operations are spared the call through `perform`.
  const op = <Op>node.op;
  return op <= Op.FieldOrText ? lookUp(node, scope) : isComparison(op) ? chain(node, scope) : perform(node, scope);
}

function lookUp(call: Value, scope: Scope): Value {
  const name = call.first;
  const data = scope.data;
  const found = inline.always(memberOrPath(data, name));
  return found ? found : call.op === <u8>Op.Field ? missing(name) : name;
}

export function perform(call: Value, scope: Scope): Value {
  spend(1 + call.length);
  const op = <Op>call.op;
  if (op >= FIRST_LIST_FUNCTION) return apply(call, scope);
  if (op <= Op.FieldOrText) return lookUp(call, scope);
  if (isComparison(op)) return chain(call, scope);
  if (op >= Op.HasEqual) return queryTest(call, scope);
  if (op === Op.Path) {
    const found = follow(scope.data, call.first);
    return found ? found : Context.program.strict ? missing(call.first) : Value.null;
  }
  if (op === Op.Among) return among(call, scope);
  if (op === Op.If) return branch(call, scope);
  if (op === Op.Try) return attempt(call, scope);
  if (op === Op.Invalid) return failure(call.first.bytes.toString(), "the rule has a mistake inside try");
  return op >= Op.Map ? iterate(call, scope) : connect(call, scope);
}

function among(call: Value, scope: Scope): Value {
  let argument = call.first;
  const wanted = inline.always(evaluate(argument, scope));
  if (wanted.failed) return wanted;
  for (let i = 1; i < call.length; i++) {
    argument = argument.next;
    const candidate = inline.always(evaluate(argument, scope));
    if (candidate.failed) return candidate;
    if (equal(wanted, candidate)) return Value.boolean(true);
  }
  return Value.boolean(false);
}

/** Evaluates all of the arguments, and then the function. */
function apply(call: Value, scope: Scope): Value {
  let args = Value.array(call.length);
  let argument = call.first;
  for (let i = 0; i < call.length; i++) {
    const value = evaluate(argument, scope);
    if (value.failed) return value;
    args.push(value);
    argument = argument.next;
  }
  if (call.op & SPREADS && args.item(0).is(Type.Array)) {
    args = args.item(0);
    spend(args.length);
  }
  const op = <Op>(call.op & ~SPREADS);
  return op < FIRST_LOGIC_FUNCTION ? applyListFunction(op, args) : applyLogicFunction(op, args, scope);
}
