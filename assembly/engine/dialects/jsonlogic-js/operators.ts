import { Connective, decider } from "../../connectives";
import { Shortcut } from "../../evaluate";
import { branch, Iteration } from "../../logic";
import { Operator } from "../../operators";
import { iterate } from "./control";
import { apply } from "./functions";
import { Op } from "./ops";

/** Returns the dialect's operators. Each takes any number of arguments. An iteration's `least` is how many it uses. */
export function scriptOperators(): Operator[] {
  return [
    new Operator("var", apply, Op.Var),
    new Operator("==", apply, Op.Equal),
    new Operator("!=", apply, Op.NotEqual),
    new Operator("===", apply, Op.Identical),
    new Operator("!==", apply, Op.NotIdentical),
    new Operator("<", apply, Shortcut.Less),
    new Operator("<=", apply, Shortcut.AtMost),
    new Operator(">", apply, Shortcut.Greater),
    new Operator(">=", apply, Shortcut.AtLeast),
    new Operator("and", decider, Connective.And),
    new Operator("or", decider, Connective.Or),
    new Operator("if ?:", branch, 0),
    new Operator("map", iterate, Iteration.Map, 2),
    new Operator("filter", iterate, Iteration.Filter, 2),
    new Operator("reduce", iterate, Iteration.Reduce, 3),
    new Operator("all", iterate, Iteration.Every, 2),
    new Operator("some", iterate, Iteration.Some, 2),
    new Operator("none", iterate, Iteration.None, 2),
    new Operator("missing", apply, Op.Missing),
    new Operator("missing_some", apply, Op.MissingSome),
    new Operator("!", apply, Op.Falsy),
    new Operator("!!", apply, Op.Truthy),
    new Operator("in", apply, Op.In),
    new Operator("cat", apply, Op.Cat),
    new Operator("substr", apply, Op.Substring),
    new Operator("merge", apply, Op.Merge),
    new Operator("log", apply, Op.Log),
    new Operator("+", apply, Op.Plus),
    new Operator("-", apply, Op.Minus),
    new Operator("*", apply, Op.Times),
    new Operator("/", apply, Op.Over),
    new Operator("%", apply, Op.Modulo),
    new Operator("max", apply, Op.Max),
    new Operator("min", apply, Op.Min),
  ];
}
