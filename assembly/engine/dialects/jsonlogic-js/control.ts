import { Type, Value } from "../../../json/value";
import { Context, Scope } from "../../context";
import { evaluate } from "../../evaluate";
import { failure, UNKNOWN_OPERATOR } from "../../failure";
import { Iteration, notIterable, overItems, reduceItems } from "../../logic";

export const NO_SUCH_OPERATOR = "json-logic-js has no such operator";

/** Fails for an unknown operator. The call's argument is the operator's name. */
export function unknown(call: Value, _: Scope): Value {
  return failure(UNKNOWN_OPERATOR, NO_SUCH_OPERATOR, call.first);
}

/** The call has every argument that its iteration takes. Anything but an array has no items, unless strict. */
export function iterate(call: Value, scope: Scope): Value {
  let items = evaluate(call.first, scope);
  if (items.failed) return items;
  if (!items.is(Type.Array)) {
    if (Context.program.strict) return notIterable();
    items = Value.array(0);
  }
  if (call.op !== <u8>Iteration.Reduce) return overItems(call, items, scope);
  return reduceItems(call, items, 0, evaluate(call.first.next.next, scope), scope);
}
