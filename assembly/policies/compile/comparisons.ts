// Finds where a condition compares a feature with something, whichever way round it is written.

import { Expr } from "../../engine/dialects/cel/syntax";
import { Type } from "../../json/value";
import { Draft } from "./draft";
import { isCallOf } from "./expression";

/** The second is what each becomes when its sides change places. */
const OPERATORS: StaticArray<string> = [">", ">=", "<", "<=", "==", "!="];
const MIRRORED: StaticArray<string> = ["<", "<=", ">", ">=", "==", "!="];

/** It reads as if the feature came first. */
export class Comparison {
  constructor(
    public node: Expr,
    public track: i32,
    /** One of `>`, `>=`, `<`, `<=`, `==` and `!=`. */
    public operator: string,
    public other: Expr,
  ) {}

  /** The other side as the feature's value is shown, with a duration in milliseconds. It is NaN unless that is a constant. */
  get limit(): f64 {
    const constant = this.other.constant;
    if (!constant) return NaN;
    return constant.is(Type.Duration) ? <f64>constant.asInteger / 1e6 : constant.isNumber ? constant.asFloat : NaN;
  }

  /** Whether it is true of a feature that is high enough. */
  get isAbove(): bool {
    return this.operator.startsWith(">");
  }
}

export function isComparison(node: Expr): bool {
  return isCallOf(node, "> >= < <= == !=");
}

/** Reads a comparison whose argument `side` stands for the track. */
export function comparing(node: Expr, side: i32, track: i32): Comparison {
  let index = 0;
  while (!node.name.spells(OPERATORS[index])) index++;
  return new Comparison(node, track, side ? MIRRORED[index] : OPERATORS[index], node.args[1 - side]);
}

/** Returns null unless the node compares a feature or a mark with something. */
export function comparisonIn(draft: Draft, node: Expr): Comparison | null {
  for (let side = 0; side < 2 && isComparison(node); side++) {
    const track = draft.trackIn(node.args[side]);
    if (track >= 0) return comparing(node, side, track);
  }
  return null;
}

/** Returns every such comparison in a tree, outermost first. */
export function comparisonsIn(draft: Draft, node: Expr, found: Comparison[] = []): Comparison[] {
  if (node.constant) return found;
  const comparison = comparisonIn(draft, node);
  if (comparison) found.push(comparison);
  for (let i = 0; i < node.args.length; i++) comparisonsIn(draft, node.args[i], found);
  return found;
}
