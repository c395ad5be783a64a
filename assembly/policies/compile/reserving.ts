// Decides which `since` features take part in a cluster's reservations. An event that is reserved makes the feature recent for
// every other, and that is what makes a rule on it a limit. But `keep` may yet drop that event, so the feature is reserved only
// if being recent can never help another event to an action that is kept.

import { Expr, Form } from "../../engine/dialects/cel/syntax";
import { Type } from "../../json/value";
import { kindFor, Reserving } from "../model/kinds/kind";
import { PolicyRule } from "../model/plan";
import { Comparison, isComparison } from "./analysis";
import { Draft } from "./draft";
import { isCallOf } from "./expression";

/** What being recent can do for an event. */
const enum Effect {
  Hinders = 1,
  Helps = 2,
}

/** These keep the order of their first argument. */
const IN_ORDER = "getHours getMinutes getSeconds getMilliseconds int double";

class Survey {
  effects: StaticArray<u8>;
  rule: PolicyRule = changetype<PolicyRule>(0);

  constructor(private draft: Draft) {
    this.effects = new StaticArray<u8>(draft.features.length);
  }

  /** Returns the `since` that the node is, or is a measure of, if the rule's own events feed it. Otherwise it returns -1. */
  private sinceIn(node: Expr): i32 {
    if (isCallOf(node, IN_ORDER)) return this.sinceIn(node.args[0]);
    const index = this.draft.featureIn(node);
    if (index < 0) return -1;
    const feature = this.draft.features[index];
    return kindFor(feature).reserving === Reserving.IfItHinders && feature.on & this.rule.on ? index : -1;
  }

  /** `sign` is 1 if the node's being true makes the rule true, -1 if it makes it false, and 0 if that is not known. */
  search(node: Expr, sign: i32): void {
    if (node.constant) return;
    const bare = this.sinceIn(node);
    if (bare >= 0) this.note(bare, 0);
    const inner = node.form === Form.And || node.form === Form.Or ? sign : node.isCall("!", 1) ? -sign : 0;
    for (let i = 0; bare < 0 && i < node.args.length; i++) {
      const compared = isComparison(node) ? this.sinceIn(node.args[i]) : -1;
      if (compared < 0) this.search(node.args[i], inner);
      else this.note(compared, sign * this.signOf(node, i, compared));
    }
  }

  /** Returns 1 for a comparison that being recent makes true, -1 for one that it makes false, and otherwise 0. */
  private signOf(node: Expr, side: i32, feature: i32): i32 {
    const comparison = new Comparison(node, side, feature);
    const other = comparison.other.constant;
    if (other && other.is(Type.Null)) return comparison.operator === "!=" ? 1 : -1;
    return comparison.isAbove ? -1 : <i32>comparison.operator.startsWith("<");
  }

  /** `sign` says what being recent does to the rule. */
  private note(index: i32, sign: i32): void {
    const keep = this.draft.features[index].keep;
    const isKept = (keep & this.rule.actionBit) !== 0;
    const hinders = keep === u64.MAX_VALUE || sign === (isKept ? -1 : 1);
    this.effects[index] |= <u8>(hinders ? Effect.Hinders : Effect.Helps);
  }
}

export function chooseReserved(draft: Draft): void {
  const survey = new Survey(draft);
  for (let i = 0; i < draft.rules.length; i++) {
    survey.rule = draft.rules[i];
    if (!survey.rule.isShadow) survey.search(draft.conditions[i].expression.root, 1);
  }
  for (let i = 0; i < draft.features.length; i++)
    draft.features[i].isReserved =
      kindFor(draft.features[i]).reserving === Reserving.Always || survey.effects[i] === <u8>Effect.Hinders;
}
