import { compareExactly } from "../../comparisons";
import { Connective, decider } from "../../connectives";
import { Shortcut } from "../../evaluate";
import { branch, Iteration } from "../../logic";
import { Operator } from "../../operators";
import { compareLoosely } from "./comparisons";
import { attempt, coalesce, iterate } from "./control";
import { apply } from "./functions";
import { Op } from "./ops";

export function logicOperators(): Operator[] {
  return [
    new Operator("var", apply, Op.Var),
    new Operator("==", compareLoosely, Shortcut.Equal, 2),
    new Operator("!=", compareLoosely, Shortcut.NotEqual, 2),
    new Operator("<", compareLoosely, Shortcut.Less, 2),
    new Operator("<=", compareLoosely, Shortcut.AtMost, 2),
    new Operator(">", compareLoosely, Shortcut.Greater, 2),
    new Operator(">=", compareLoosely, Shortcut.AtLeast, 2),
    new Operator("===", compareExactly, Shortcut.Equal, 2),
    new Operator("!==", compareExactly, Shortcut.NotEqual, 2),
    new Operator("and", decider, Connective.And),
    new Operator("or", decider, Connective.Or),
    new Operator("if ?:", branch, 0),
    new Operator("??", coalesce, 0),
    new Operator("try", attempt, 0),
    new Operator("map", iterate, Iteration.Map, 2),
    new Operator("filter", iterate, Iteration.Filter, 2),
    new Operator("reduce", iterate, Iteration.Reduce, 2),
    new Operator("all", iterate, Iteration.Every, 2),
    new Operator("some", iterate, Iteration.Some, 2),
    new Operator("none", iterate, Iteration.None, 2),
    new Operator("val", apply, Op.Val),
    new Operator("exists", apply, Op.Exists),
    new Operator("missing", apply, Op.Missing),
    new Operator("missing_some", apply, Op.MissingSome, 2),
    new Operator("!", apply, Op.Falsy),
    new Operator("!!", apply, Op.Truthy),
    new Operator("+", apply, Op.Plus),
    new Operator("-", apply, Op.Minus, 1),
    new Operator("*", apply, Op.Times),
    new Operator("/", apply, Op.Over, 1),
    new Operator("%", apply, Op.Modulo, 2),
    new Operator("max", apply, Op.Max, 1),
    new Operator("min", apply, Op.Min, 1),
    new Operator("in", apply, Op.In, 2),
    new Operator("cat", apply, Op.Cat),
    new Operator("substr", apply, Op.Substring, 1),
    new Operator("merge", apply, Op.Merge),
    new Operator("throw", apply, Op.Throw),
    new Operator("log", apply, Op.Log),
  ];
}
