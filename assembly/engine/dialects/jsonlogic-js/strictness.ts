// STRICT changes no answer. It makes an error of one that JavaScript would reach by making up a number or text.

import { Type, Value } from "../../../json/value";
import { areAlike, canHold, hasText } from "../../strictness";
import { leadingNumeral, wholeNumeral } from "./numerals";
import { Op } from "./ops";
import { argumentAt } from "./values";

/** Whether the value is a number, or text that is a finite decimal number and nothing else. */
function isNumeric(value: Value): bool {
  if (!value.is(Type.String)) return value.isNumber;
  const number = wholeNumeral(value.bytes);
  return isFinite(number) && number === leadingNumeral(value.bytes);
}

export function mayOrder(left: Value, right: Value): bool {
  return areAlike(left, right) || (isNumeric(left) && isNumeric(right));
}

function areNumeric(args: Value, from: i32): bool {
  for (let i = from; i < args.length; i++) if (!isNumeric(args.item(i))) return false;
  return true;
}

export function suits(op: Op, args: Value): bool {
  if (op === Op.In || op === Op.InConstant) return canHold(argumentAt(args, 1), argumentAt(args, 0));
  if (op === Op.Substring) return hasText(argumentAt(args, 0)) && areNumeric(args, 1);
  return op < Op.Plus || areNumeric(args, 0);
}
