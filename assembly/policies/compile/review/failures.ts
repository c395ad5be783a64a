// Expressions that fail on ordinary events: those that use a value which may be null, or divide whole numbers by a count.

import { Expr, Form } from "../../../engine/dialects/cel/syntax";
import { isNullable, Kind, kindIn } from "../../../engine/dialects/cel/types";
import { Type } from "../../../json/value";
import { kindFor, Takes } from "../../model/kinds/kind";
import { Draft } from "../draft";
import { Expression, isCallOf, Walk } from "../expression";
import { hasRatio, readsCount } from "../ratios";
import { Findings } from "./findings";

function takesNull(node: Expr, argument: i32): bool {
  if (node.form === Form.Conditional) return argument > 0;
  if (node.isCall("in", 2)) return argument === 0 && kindIn(node.args[1].type) !== Kind.Map;
  return node.form === Form.List || node.form === Form.Map || isCallOf(node, "== != type dyn");
}

/** Adds the slots of the values whose being null the tree tests, or rules out. */
function addTested(node: Expr, tested: Set<i32>): void {
  if (node.constant) return;
  for (let i = 0; i < node.args.length; i++) {
    const argument = node.args[i];
    addTested(argument, tested);
    if (argument.form !== Form.Declared || !isCallOf(node, "== != in") || !takesNull(node, i)) continue;
    const other = node.args[1 - i].constant;
    if (!node.name.spells("!=") || (other && other.is(Type.Null))) tested.add(argument.index);
  }
}

class Failures extends Walk {
  /** The slots that need no warning, as the expression or a rule above it tests them, or they have had one. */
  private tested: Set<i32> = new Set<i32>();
  private expression: Expression = changetype<Expression>(0);
  /** The events for which the expression at hand is sure to run, and to fail the call if it fails. */
  private decisive: u64 = 0;

  constructor(
    private draft: Draft,
    private findings: Findings,
  ) {
    super();
  }

  search(expression: Expression, isCondition: bool, tested: Set<i32>, decisive: u64): void {
    this.expression = expression;
    this.tested = tested;
    this.decisive = decisive;
    addTested(expression.root, tested);
    if (isCondition) this.use(expression.root, false);
    this.walk(expression.root);
  }

  protected visit(node: Expr): void {
    this.checkConversion(node);
    const isConnective = node.form === Form.And || node.form === Form.Or;
    for (let i = 0; i < node.args.length; i++) if (!takesNull(node, i)) this.use(node.args[i], isConnective);
    if (
      !this.guards &&
      isCallOf(node, "/ %") &&
      kindIn(node.type) !== Kind.Double &&
      readsCount(this.draft, node.args[1])
    )
      this.findings.within(
        this.expression,
        node.args[1],
        "this can be 0, and dividing whole numbers by it then fails the call; test it with > 0 && first",
      );
  }

  private checkConversion(node: Expr): void {
    if (this.guards || !node.isCall("int", 1) || !hasRatio(node.args[0])) return;
    const why = "this is no number while its divisor is 0, and int() then fails the call; test that with > 0 && first";
    this.findings.within(this.expression, node.args[0], why);
  }

  /** Takes note of a use that fails on null. */
  private use(node: Expr, isGuarded: bool): void {
    if (node.form !== Form.Declared || !isNullable(node.type) || this.tested.has(node.index)) return;
    const name = this.findings.naming(node.name, "this");
    const remedy = `write ${this.findings.quoting(`${name} != null &&`, "a test with != null &&")} before it`;
    const index = this.draft.featureIn(node);
    if (index < 0)
      this.findings.within(this.expression, node, `${name} is optional, and an event without it fails here; ${remedy}`);
    else {
      const why = `${name} is null until an event is recorded, and an event that fails records nothing`;
      if (!isGuarded && !this.guards && !(this.draft.features[index].on & ~this.decisive))
        this.expression.checked.source.reject(node.start, `${why}, so every event would fail here; ${remedy}`);
      this.findings.within(this.expression, node, `${why}, so a new subject can fail here for ever; ${remedy}`);
    }
    this.tested.add(node.index);
  }
}

export function reviewFailures(draft: Draft, findings: Findings): void {
  const failures = new Failures(draft, findings);
  for (let i = 0; i < draft.features.length; i++) {
    const expression = draft.expressions[i];
    const isCondition = kindFor(draft.features[i]).takes === Takes.Condition;
    if (expression) failures.search(expression, isCondition, new Set<i32>(), 0);
  }
  const tested = new Set<i32>();
  let maybeDecided: u64 = 0;
  for (let i = 0; i < draft.rules.length; i++) {
    const rule = draft.rules[i];
    // A shadow rule that fails is passed over.
    if (rule.isShadow) continue;
    failures.search(draft.conditions[i].expression, true, tested, rule.on & ~maybeDecided);
    maybeDecided |= rule.on;
  }
}
