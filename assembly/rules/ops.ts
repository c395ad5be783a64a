// The operations of a program, and what each syntax calls them. Programs are never stored, so the
// numbers can change.

import { Bytes } from "../abi/bytes";

export const enum Op {
  // These evaluate their own arguments, as they need them.
  Field,
  FieldOrText,
  All,
  Any,
  Equal,
  NotEqual,
  Less,
  AtMost,
  Greater,
  AtLeast,
  LooseEqual,
  LooseNotEqual,
  LooseLess,
  LooseAtMost,
  LooseGreater,
  LooseAtLeast,
  SameAs,
  NotSameAs,
  Among,
  And,
  Or,
  If,
  Coalesce,
  Try,
  Map,
  Filter,
  Reduce,
  Every,
  Some,
  None,
  Path,
  Invalid,

  // The query dialect's tests, of a path and a literal.
  HasEqual,
  HasNoEqual,
  HasLess,
  HasAtMost,
  HasGreater,
  HasAtLeast,
  HasAmong,
  HasNoneAmong,
  HasPart,
  HasValue,
  HasMatch,

  // The list syntax's functions of evaluated arguments.
  Not,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Negate,
  Absolute,
  StartsWith,
  EndsWith,
  Contains,
  Split,
  Join,
  Lower,
  Upper,
  Glob,
  Regex,
  ToNumber,
  ToText,

  // JsonLogic's.
  MakeArray,
  Var,
  Val,
  Exists,
  Missing,
  MissingSome,
  Falsy,
  Truthy,
  Plus,
  Minus,
  Times,
  Over,
  Modulo,
  Max,
  Min,
  In,
  Cat,
  Substring,
  Merge,
  Throw,
  Log,
}

export const FIRST_LIST_FUNCTION = Op.Not;
export const FIRST_LOGIC_FUNCTION = Op.MakeArray;

/** Set on a call whose one argument, if it gives an array, stands for all of the arguments. */
export const SPREADS: u8 = 0x80;

export const MANY = i32.MAX_VALUE;

function initialBit(byte: u32): u64 {
  return (<u64>1) << (byte & 63);
}

export class Operator {
  /** The bits of its names' first letters, by which a search passes over most operators at once. */
  initials: u64 = 0;

  constructor(
    /** With spaces between them. EXPLAIN shows the first. */
    public names: string,
    public op: Op,
    public least: i32 = 0,
    public most: i32 = MANY,
  ) {
    for (let i = 0; i < names.length; i++)
      if (!i || names.charCodeAt(i - 1) === 0x20) this.initials |= initialBit(names.charCodeAt(i));
  }
}

export function listOperators(): Operator[] {
  return [
    new Operator("var", Op.Field, 1, 1),
    new Operator("= eq", Op.Equal, 2),
    new Operator("!= ne", Op.NotEqual, 2),
    new Operator("< lt", Op.Less, 2),
    new Operator("<= le", Op.AtMost, 2),
    new Operator("> gt", Op.Greater, 2),
    new Operator(">= ge", Op.AtLeast, 2),
    new Operator("and & && all", Op.All, 1),
    new Operator("or | || any", Op.Any, 1),
    new Operator("not !", Op.Not, 1, 1),
    new Operator("+ add sum", Op.Add, 1),
    new Operator("- sub minus", Op.Subtract, 1),
    new Operator("* mul", Op.Multiply, 1),
    new Operator("/ div", Op.Divide, 1),
    new Operator("% rem mod", Op.Remainder, 1),
    new Operator("neg", Op.Negate, 1, 1),
    new Operator("abs", Op.Absolute, 1, 1),
    new Operator("in", Op.Among, 1),
    new Operator("startswith", Op.StartsWith, 2),
    new Operator("endswith", Op.EndsWith, 2),
    new Operator("contains", Op.Contains, 2, 2),
    new Operator("split", Op.Split, 2, 2),
    new Operator("join", Op.Join, 1),
    new Operator("lower", Op.Lower, 1, 1),
    new Operator("upper", Op.Upper, 1, 1),
    new Operator("match", Op.Glob, 2, 2),
    new Operator("regex", Op.Regex, 2, 2),
    new Operator("num", Op.ToNumber, 1, 1),
    new Operator("string", Op.ToText, 1, 1),
  ];
}

export function logicOperators(): Operator[] {
  return [
    new Operator("var", Op.Var),
    new Operator("==", Op.LooseEqual, 2),
    new Operator("!=", Op.LooseNotEqual, 2),
    new Operator("<", Op.LooseLess, 2),
    new Operator("<=", Op.LooseAtMost, 2),
    new Operator(">", Op.LooseGreater, 2),
    new Operator(">=", Op.LooseAtLeast, 2),
    new Operator("===", Op.SameAs, 2),
    new Operator("!==", Op.NotSameAs, 2),
    new Operator("and", Op.And),
    new Operator("or", Op.Or),
    new Operator("if ?:", Op.If),
    new Operator("??", Op.Coalesce),
    new Operator("try", Op.Try),
    new Operator("map", Op.Map, 2),
    new Operator("filter", Op.Filter, 2),
    new Operator("reduce", Op.Reduce, 2),
    new Operator("all", Op.Every, 2),
    new Operator("some", Op.Some, 2),
    new Operator("none", Op.None, 2),
    new Operator("val", Op.Val),
    new Operator("exists", Op.Exists),
    new Operator("missing", Op.Missing),
    new Operator("missing_some", Op.MissingSome, 2),
    new Operator("!", Op.Falsy),
    new Operator("!!", Op.Truthy),
    new Operator("+", Op.Plus),
    new Operator("-", Op.Minus, 1),
    new Operator("*", Op.Times),
    new Operator("/", Op.Over, 1),
    new Operator("%", Op.Modulo, 2),
    new Operator("max", Op.Max, 1),
    new Operator("min", Op.Min, 1),
    new Operator("in", Op.In, 2),
    new Operator("cat", Op.Cat),
    new Operator("substr", Op.Substring, 1),
    new Operator("merge", Op.Merge),
    new Operator("throw", Op.Throw),
    new Operator("log", Op.Log),
  ];
}

export function queryOperators(): Operator[] {
  return [
    new Operator("$eq", Op.HasEqual),
    new Operator("$ne", Op.HasNoEqual),
    new Operator("$lt", Op.HasLess),
    new Operator("$lte", Op.HasAtMost),
    new Operator("$gt", Op.HasGreater),
    new Operator("$gte", Op.HasAtLeast),
    new Operator("$in", Op.HasAmong),
    new Operator("$nin", Op.HasNoneAmong),
    new Operator("$contains", Op.HasPart),
    new Operator("$exists", Op.HasValue),
    new Operator("$regex", Op.HasMatch),
    new Operator("$not", Op.Not),
  ];
}

function isCalled(operator: Operator, name: Bytes): bool {
  const names = operator.names;
  // Counts the bytes of `name` that the current word has matched, or is -1 after a difference.
  let matched = 0;
  for (let i = 0; i < names.length; i++) {
    const unit = <u32>names.charCodeAt(i);
    if (unit !== 0x20) matched = <u32>matched < <u32>name.length && name.at(matched) === unit ? matched + 1 : -1;
    else if (matched === name.length) return true;
    else matched = 0;
  }
  return matched === name.length;
}

export function findOperator(operators: Operator[], name: Bytes): Operator | null {
  if (!name.length) return null;
  const initial = initialBit(name.at(0));
  for (let i = 0; i < operators.length; i++) {
    const operator = unchecked(operators[i]);
    if (operator.initials & initial && isCalled(operator, name)) return operator;
  }
  return null;
}

/** Indexed by operation. */
export function operatorNames(): string[] {
  const names = new Array<string>(<i32>SPREADS).fill("");
  const operators = queryOperators().concat(listOperators()).concat(logicOperators());
  for (let i = 0; i < operators.length; i++) names[operators[i].op] = operators[i].names.split(" ")[0];
  names[Op.MakeArray] = "array";
  names[Op.Invalid] = "invalid";
  return names;
}
