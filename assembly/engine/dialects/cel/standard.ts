// The operators, and the standard functions on strings, lists and maps.

import { isContinuation } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { spend, spendBytes } from "../../../json/budget";
import { compare, equal, orderOf } from "../../../json/compare";
import { Type, Value } from "../../../json/value";
import { Context } from "../../context";
import { Shortcut } from "../../evaluate";
import { failure, INVALID_ARGUMENTS } from "../../failure";
import { BAD_PATTERN, search } from "../../patterns";
import { arithmetic, negative, ratio } from "./arithmetic";
import { Arguments, declareFunction, declareMethod, Implementation, Overload, Site } from "./declarations";
import { indexList, indexMap, isInList, isInMap, joinLists, sizeOfContainer } from "./maps";
import { fromRe2 } from "./regex";
import { celInt, Kind, kindOf } from "./types";

export function not(args: Arguments): Value {
  return Value.boolean(args.first.is(Type.False));
}

/** CEL rounds an int to compare it with a double. A number from the input is compared exactly. */
function areIntAndDouble(args: Arguments): bool {
  const left = kindOf(args.first);
  const right = kindOf(args.second);
  return (left === Kind.Int && right === Kind.Double) || (left === Kind.Double && right === Kind.Int);
}

export function equality(args: Arguments): Value {
  if (areIntAndDouble(args)) return ordering(args);
  const areAlike = (kindOf(args.first) === Kind.Type) === (kindOf(args.second) === Kind.Type);
  return Value.boolean((areAlike && equal(args.first, args.second)) === (args.variant === Shortcut.Equal));
}

export function ordering(args: Arguments): Value {
  const order = areIntAndDouble(args)
    ? orderOf<f64>(args.first.asFloat, args.second.asFloat)
    : compare(args.first, args.second);
  return Value.boolean((order & args.variant) !== 0);
}

function joinStrings(args: Arguments): Value {
  const length = args.first.length + args.second.length;
  spendBytes(length);
  const out = new Writer(length);
  out.append(args.first.bytes);
  out.append(args.second.bytes);
  return Value.string(out.bytes());
}

function sizeOfString(args: Arguments): Value {
  const text = args.first.bytes;
  spend(text.length >> 3);
  let count = 0;
  for (let at = 0; at < text.length; at++) count += <i32>!isContinuation(text.at(at));
  return celInt(count);
}

function contains(args: Arguments): Value {
  spendBytes(args.first.length + args.second.length);
  return Value.boolean(args.first.bytes.indexOf(args.second.bytes) >= 0);
}

function startsWith(args: Arguments): Value {
  spendBytes(args.second.length);
  return Value.boolean(args.first.bytes.startsWith(args.second.bytes));
}

function endsWith(args: Arguments): Value {
  spendBytes(args.second.length);
  return Value.boolean(args.first.bytes.endsWith(args.second.bytes));
}

function matches(args: Arguments): Value {
  const found = search(fromRe2(args.second.bytes), args.first.bytes, Context.isPublic(args.second));
  return found === BAD_PATTERN
    ? failure(INVALID_ARGUMENTS, "the pattern is not valid", args.second)
    : Value.boolean(found === 1);
}

function checkPattern(site: Site): void {
  const pattern = site.constant(1);
  if (pattern && pattern.is(Type.String)) site.checkPattern(1);
}

export function declareOrdering(kind: Kind): void {
  declareFunction("<", ordering, Kind.Bool, kind, kind).withVariant(Shortcut.Less);
  declareFunction("<=", ordering, Kind.Bool, kind, kind).withVariant(Shortcut.AtMost);
  declareFunction(">", ordering, Kind.Bool, kind, kind).withVariant(Shortcut.Greater);
  declareFunction(">=", ordering, Kind.Bool, kind, kind).withVariant(Shortcut.AtLeast);
}

function declareArithmetic(sign: string): void {
  declareFunction(sign, arithmetic, Kind.Number, Kind.Number, Kind.Number).withVariant(sign.charCodeAt(0));
}

function declareSize(implementation: Implementation, kind: Kind): void {
  declareFunction("size", implementation, Kind.Int, kind);
  declareMethod("size", implementation, Kind.Int, kind);
}

function declareTest(name: string, implementation: Implementation): Overload {
  return declareMethod(name, implementation, Kind.Bool, Kind.String, Kind.String);
}

export function declareStandard(): void {
  declareFunction("!", not, Kind.Bool, Kind.Bool);
  declareFunction("==", equality, Kind.Bool, Kind.Dyn, Kind.Dyn).withVariant(Shortcut.Equal);
  declareFunction("!=", equality, Kind.Bool, Kind.Dyn, Kind.Dyn).withVariant(Shortcut.NotEqual);
  declareOrdering(Kind.Number);
  declareOrdering(Kind.String);
  declareOrdering(Kind.Bool);
  declareArithmetic("+");
  declareArithmetic("-");
  declareArithmetic("*");
  declareArithmetic("/");
  declareArithmetic("%");
  declareFunction("@ratio", ratio, Kind.Number, Kind.Number, Kind.Number).withVariant("/".charCodeAt(0));
  declareFunction("-", negative, Kind.Number, Kind.Number);
  declareFunction("+", joinStrings, Kind.String, Kind.String, Kind.String);
  declareFunction("+", joinLists, Kind.List, Kind.List, Kind.List);
  declareFunction("in", isInList, Kind.Bool, Kind.Dyn, Kind.List).withVariant(Shortcut.Among);
  declareFunction("in", isInMap, Kind.Bool, Kind.Dyn, Kind.Map);
  declareFunction("[]", indexList, Kind.Dyn, Kind.List, Kind.Number);
  declareFunction("[]", indexMap, Kind.Dyn, Kind.Map, Kind.Dyn);
  declareSize(sizeOfString, Kind.String);
  declareSize(sizeOfContainer, Kind.List);
  declareSize(sizeOfContainer, Kind.Map);
  declareTest("contains", contains);
  declareTest("startsWith", startsWith);
  declareTest("endsWith", endsWith);
  declareTest("matches", matches).withHook(checkPattern).unfolded();
  declareFunction("matches", matches, Kind.Bool, Kind.String, Kind.String).withHook(checkPattern).unfolded();
}
