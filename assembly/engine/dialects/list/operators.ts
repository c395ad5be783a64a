import { compareExactly } from "../../comparisons";
import { Connective, connect, negation } from "../../connectives";
import { Shortcut } from "../../evaluate";
import { Operator } from "../../operators";
import { apply } from "./functions";
import { among, readField } from "./lookups";
import { Op } from "./ops";

export function listOperators(): Operator[] {
  return [
    new Operator("var", readField, 0, 1, 1),
    new Operator("= eq", compareExactly, Shortcut.Equal, 2),
    new Operator("!= ne", compareExactly, Shortcut.NotEqual, 2),
    new Operator("< lt", compareExactly, Shortcut.Less, 2),
    new Operator("<= le", compareExactly, Shortcut.AtMost, 2),
    new Operator("> gt", compareExactly, Shortcut.Greater, 2),
    new Operator(">= ge", compareExactly, Shortcut.AtLeast, 2),
    new Operator("and & && all", connect, Connective.And, 1),
    new Operator("or | || any", connect, Connective.Or, 1),
    new Operator("not !", negation, 0, 1, 1),
    new Operator("+ add sum", apply, Op.Add, 1),
    new Operator("- sub minus", apply, Op.Subtract, 1),
    new Operator("* mul", apply, Op.Multiply, 1),
    new Operator("/ div", apply, Op.Divide, 1),
    new Operator("% rem mod", apply, Op.Remainder, 1),
    new Operator("neg", apply, Op.Negate, 1, 1),
    new Operator("abs", apply, Op.Absolute, 1, 1),
    new Operator("in", among, 0, 1),
    new Operator("startswith", apply, Op.StartsWith, 2),
    new Operator("endswith", apply, Op.EndsWith, 2),
    new Operator("contains", apply, Op.Contains, 2, 2),
    new Operator("split", apply, Op.Split, 2, 2),
    new Operator("join", apply, Op.Join, 1),
    new Operator("lower", apply, Op.Lower, 1, 1),
    new Operator("upper", apply, Op.Upper, 1, 1),
    new Operator("match", apply, Op.Glob, 2, 2),
    new Operator("regex", apply, Op.Regex, 2, 2),
    new Operator("num", apply, Op.ToNumber, 1, 1),
    new Operator("string", apply, Op.ToText, 1, 1),
  ];
}
