// Limits that can never be reached, because the feature never gets that high, or a rule above always decides first.

import { horizonFor } from "../../model/horizons/horizon";
import { kindFor } from "../../model/kinds/kind";
import { FeaturePlan, PolicyRule } from "../../model/plan";
import { Comparison } from "../analysis";
import { Draft } from "../draft";
import { Findings } from "./findings";

/** Of a rule's limits that must all hold, only this many are compared with the rules above it. */
const MAX_REQUIRED = 4;

/** Returns the least that is too much. For a feature that need not be whole, `> 5` is taken for the double after 5. */
function leastOver(feature: FeaturePlan, comparison: Comparison): f64 {
  const limit = comparison.limit;
  const isWhole = kindFor(feature).step === 1 && horizonFor(feature).keepsWhole;
  if (comparison.operator === ">=") return isWhole ? ceil(limit) : limit;
  return isWhole ? floor(limit) + 1 : limit + max(abs(limit) * f64.EPSILON, f64.MIN_VALUE);
}

/** What keeps a feature low. */
class Ceiling {
  constructor(
    /** The feature is below this before an event adds to it. */
    public below: f64,
    /** The rule that does it. */
    public rule: i32,
  ) {}
}

class Limits {
  /** For each rule, by feature, the least value that makes the rule true by itself. */
  private triggers: Map<i32, f64>[] = [];
  /** For each rule, by feature, a value below which the rule is false. */
  private floors: Map<i32, f64>[] = [];
  private ceilings: Map<i32, Ceiling> = new Map<i32, Ceiling>();

  constructor(
    private draft: Draft,
    private findings: Findings,
  ) {
    for (let i = 0; i < draft.rules.length; i++) {
      this.triggers.push(this.leastOfEach(i, false));
      this.floors.push(this.leastOfEach(i, true));
    }
  }

  /** Returns, by feature, the lowest of a deciding rule's limits that are necessary, or else sufficient. */
  private leastOfEach(rule: i32, necessary: bool): Map<i32, f64> {
    const lowest = new Map<i32, f64>();
    const limits = this.limitsOf(rule, necessary);
    for (let i = 0; i < limits.length && !this.draft.rules[rule].isShadow; i++) {
      const feature = limits[i].feature;
      const least = leastOver(this.draft.features[feature], limits[i]);
      lowest.set(feature, lowest.has(feature) ? min(lowest.get(feature), least) : least);
    }
    return lowest;
  }

  /** Returns the limits on features that grow, of those that are necessary for the rule, or else sufficient. */
  private limitsOf(rule: i32, necessary: bool): Comparison[] {
    const all = this.draft.conditions[rule].comparisons;
    const limits: Comparison[] = [];
    for (let i = 0; i < all.length; i++) {
      const isLimit = all[i].isAbove && isFinite(all[i].limit) && kindFor(this.draft.features[all[i].feature]).step > 0;
      if (isLimit && (necessary ? all[i].isNecessary : all[i].isSufficient)) limits.push(all[i]);
    }
    return limits;
  }

  private trigger(rule: i32, feature: i32): f64 {
    return this.triggers[rule].has(feature) ? this.triggers[rule].get(feature) : Infinity;
  }

  private floor(rule: i32, feature: i32): f64 {
    return this.floors[rule].has(feature) ? this.floors[rule].get(feature) : 0;
  }

  private ruleName(rule: i32): string {
    return this.findings.quoting(`the rule ${this.draft.ruleNames[rule].quoted()}`, `rules[${rule}]`);
  }

  /** Whether an event that the rule decides leaves the feature no higher than it was. */
  private holdsDown(rule: PolicyRule, index: i32): bool {
    return !(this.draft.features[index].keep & rule.actionBit) || this.draft.resets(rule, index);
  }

  private findCeiling(index: i32): Ceiling {
    const fed = this.draft.features[index].on;
    const step = kindFor(this.draft.features[index]).step;
    const ceiling = new Ceiling(Infinity, -1);
    // From this value on, a rule above may let an event add to the feature without meeting the limits below.
    let bypass: f64 = Infinity;
    for (let i = 0; i < this.draft.rules.length; i++) {
      const rule = this.draft.rules[i];
      if (rule.isShadow || !(rule.on & fed)) continue;
      const least = this.trigger(i, index);
      if (!this.holdsDown(rule, index)) bypass = min(bypass, this.floor(i, index));
      else if (!(fed & ~rule.on) && least < ceiling.below && least + step <= bypass) {
        ceiling.below = least;
        ceiling.rule = i;
      }
    }
    return ceiling;
  }

  /** Returns why the feature never reaches the limit, with the remedy, or null if it may. */
  private whyTooLow(rule: PolicyRule, limit: Comparison): string | null {
    const feature = this.draft.features[limit.feature];
    const least = leastOver(feature, limit);
    const kind = kindFor(feature);
    if (!kind.step) return kind.whyNeverReaches(feature, least);
    const added: f64 = rule.on & feature.on ? kind.step : 0;
    if (!(rule.on & ~feature.resetOn) && least > added)
      return "is cleared by reset_on before this rule runs; run the rule on another event";
    if (!this.ceilings.has(limit.feature)) this.ceilings.set(limit.feature, this.findCeiling(limit.feature));
    const ceiling = this.ceilings.get(limit.feature);
    if (ceiling.rule < 0 || least < ceiling.below + added) return null;
    return `stops growing at the limit of ${this.ruleName(ceiling.rule)}; count the refused events in a feature of their own, with no keep or reset`;
  }

  /** Returns the last of the rules above that between them decide every event on which the limit is reached, or -1. */
  private decidedBy(index: i32, limit: Comparison): i32 {
    const least = leastOver(this.draft.features[limit.feature], limit);
    let open = this.draft.rules[index].on;
    for (let i = 0; i < index; i++) {
      if (this.trigger(i, limit.feature) <= least) open &= ~this.draft.rules[i].on;
      if (!open) return i;
    }
    return -1;
  }

  review(index: i32): void {
    const condition = this.draft.conditions[index].expression;
    const required = this.limitsOf(index, true);
    for (let i = 0; i < min(required.length, MAX_REQUIRED); i++) {
      const above = this.decidedBy(index, required[i]);
      if (above < 0) continue;
      const why = `this limit is never reached, as ${this.ruleName(above)} decides first; put this rule above that one`;
      this.findings.within(condition, required[i].node, why);
      return;
    }
    const all = this.draft.conditions[index].comparisons;
    for (let i = 0; i < all.length && !this.findings.isFull; i++) {
      const why = all[i].isAbove && isFinite(all[i].limit) ? this.whyTooLow(this.draft.rules[index], all[i]) : null;
      if (!why) continue;
      const name = this.findings.naming(this.draft.featureNames[all[i].feature], "the feature");
      this.findings.within(condition, all[i].node, `this limit is never reached, as ${name} ${why}`);
    }
  }
}

export function reviewLimits(draft: Draft, findings: Findings): void {
  const limits = new Limits(draft, findings);
  for (let i = 0; i < draft.rules.length; i++) limits.review(i);
}
