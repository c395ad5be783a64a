// JsonLogic's ways of reading the input.

import { spend } from "../../../json/budget";
import { child, follow } from "../../../json/members";
import { Type, Value } from "../../../json/value";
import { Scope } from "../../context";
import { absent } from "../../logic";
import { logicNumber, logicText } from "./coerce";

/** Looks up a dotted path. An empty one is the data itself. */
function lookUp(path: Value, scope: Scope): Value | null {
  const text = path.is(Type.String) ? path : Value.string(logicText(path));
  return text.length ? follow(scope.data, text) : scope.data;
}

/** Evaluates a `var` with a literal path and no default. */
export function readPath(call: Value, scope: Scope): Value {
  const found = follow(scope.data, call.first);
  return found ? found : absent(call.first);
}

export function readVar(args: Value, scope: Scope): Value {
  const found = args.length ? lookUp(args.item(0), scope) : scope.data;
  return found ? found : args.length > 1 ? args.item(1) : absent(args.item(0));
}

/** Each scope is two levels: one up is the iteration, with its index, and two up is the data around it. */
function climb(scope: Scope, levels: f64): Value | null {
  let reached: Scope | null = scope;
  let left = abs(levels);
  for (; reached && left >= 2; left -= 2) reached = reached.outer;
  if (!reached) return null;
  if (left < 1) return reached.data;
  return reached.index < 0 ? null : Value.object(1).define(Value.text("index"), Value.integer(reached.index));
}

/** Finds a value by one argument for each name. A first argument of `[n]` starts n levels up. */
export function locate(args: Value, scope: Scope): Value | null {
  const climbs = args.length > 0 && args.item(0).is(Type.Array) && args.item(0).length === 1;
  let found = climbs ? climb(scope, logicNumber(args.item(0).item(0))) : scope.data;
  for (let i = climbs ? 1 : 0; found && i < args.length; i++) {
    const name = logicText(args.item(i));
    found = child(found, name.start, name.length);
  }
  return found;
}

export function readVal(args: Value, scope: Scope): Value {
  const found = locate(args, scope);
  return found ? found : absent(args.length === 1 ? args.item(0) : args);
}

/** Returns the paths that give nothing, null or an empty string. */
export function missingPaths(paths: Value, scope: Scope): Value {
  spend(paths.length);
  const result = Value.array(paths.length);
  for (let i = 0; i < paths.length; i++) {
    const found = lookUp(paths.item(i), scope);
    if (!found || found.is(Type.Null) || (found.is(Type.String) && !found.length)) result.push(paths.item(i));
  }
  return result;
}
