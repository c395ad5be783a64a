// Finds, once for each rule, where its condition compares a feature with something. The rule's wait, the refusal of pointless
// comparisons, the warnings and the plan's thresholds all come from what is found here.

import { Expr, Form } from "../../engine/dialects/cel/syntax";
import { Type } from "../../json/value";
import { OPERATORS, Threshold } from "../model/plan";
import { Expression, isCallOf } from "./expression";

/** What each of `OPERATORS` becomes when its sides change places. */
const MIRRORED: StaticArray<string> = ["<", "<=", ">", ">=", "==", "!="];

/** A comparison that reads as if the feature came first. */
export class Comparison {
  /** It is one of `OPERATORS`. */
  operator: string = "";
  other: Expr;
  /** Whether the condition is true only if this is, and whether it is true whenever this is. */
  isNecessary: bool = false;
  isSufficient: bool = false;

  /** The node's argument `side` stands for the feature. */
  constructor(
    public node: Expr,
    side: i32,
    public feature: i32,
  ) {
    this.other = node.args[1 - side];
    let index = 0;
    while (!node.name.spells(OPERATORS[index])) index++;
    this.operator = side ? MIRRORED[index] : OPERATORS[index];
  }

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

/** Returns the feature or mark that an expression is, or -1. `featureInSlot` has those that have been declared. */
export function featureIn(featureInSlot: Map<i32, i32>, node: Expr): i32 {
  return node.form === Form.Declared && featureInSlot.has(node.index) ? featureInSlot.get(node.index) : -1;
}

/** A rule's condition, with what was found in it. */
export class Condition {
  /** Its comparisons, outermost first. */
  comparisons: Comparison[] = [];

  constructor(
    public expression: Expression,
    private featureInSlot: Map<i32, i32>,
  ) {
    this.search(expression.root, true, true);
  }

  /** The comparison that is the whole condition, if there is one. */
  get whole(): Comparison | null {
    return this.comparisons.length && this.comparisons[0].node === this.expression.root ? this.comparisons[0] : null;
  }

  get thresholds(): Threshold[] {
    const thresholds: Threshold[] = [];
    for (let i = 0; i < this.comparisons.length; i++) {
      const comparison = this.comparisons[i];
      if (isFinite(comparison.limit))
        thresholds.push(new Threshold(comparison.limit, comparison.feature, OPERATORS.indexOf(comparison.operator)));
    }
    return thresholds;
  }

  private search(node: Expr, isNecessary: bool, isSufficient: bool): void {
    if (node.constant) return;
    for (let side = 0; side < 2 && isComparison(node); side++) {
      const feature = featureIn(this.featureInSlot, node.args[side]);
      if (feature < 0) continue;
      const comparison = new Comparison(node, side, feature);
      comparison.isNecessary = isNecessary;
      comparison.isSufficient = isSufficient;
      this.comparisons.push(comparison);
      break;
    }
    for (let i = 0; i < node.args.length; i++)
      this.search(node.args[i], isNecessary && node.form === Form.And, isSufficient && node.form === Form.Or);
  }
}
