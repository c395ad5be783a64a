// Limits that can never be reached, because the feature never gets that high, or a rule above always decides first.

import { Expr, Form } from "../../../engine/dialects/cel/syntax";
import { Feature, FeaturePlan, Horizon, PolicyRule } from "../../model/plan";
import { Comparison, comparisonIn, comparisonsIn } from "../comparisons";
import { Draft } from "../draft";
import { Findings } from "./findings";

/** Of a rule's limits that must all hold, only this many are compared with the rules above it. */
const MAX_REQUIRED = 4;

/** The least that is too much. For a feature that need not be whole, `> 5` is taken for the double after 5. */
function leastOver(track: FeaturePlan, comparison: Comparison): f64 {
  const limit = comparison.limit;
  const isWhole = track.feature !== Feature.Sum && track.includesEvent && track.horizon <= Horizon.Each;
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
  /** For each rule, by track, the least value that makes the rule true by itself. */
  private triggers: Map<i32, f64>[] = [];
  /** Likewise, a value below which the rule is false. */
  private floors: Map<i32, f64>[] = [];
  private ceilings: Map<i32, Ceiling> = new Map<i32, Ceiling>();

  constructor(
    private draft: Draft,
    private findings: Findings,
  ) {
    for (let i = 0; i < draft.rules.length; i++) {
      this.triggers.push(this.leastOfEach(i, Form.Or));
      this.floors.push(this.leastOfEach(i, Form.And));
    }
  }

  /** Returns, by track, the lowest of a deciding rule's limits that are joined with that connective. */
  private leastOfEach(rule: i32, connective: Form): Map<i32, f64> {
    const lowest = new Map<i32, f64>();
    const limits = this.limitsIn(this.draft.conditions[rule].root, connective);
    for (let i = 0; i < limits.length && !this.draft.rules[rule].isShadow; i++) {
      const track = limits[i].track;
      const least = leastOver(this.draft.tracks[track], limits[i]);
      lowest.set(track, lowest.has(track) ? min(lowest.get(track), least) : least);
    }
    return lowest;
  }

  /** Returns the limits that the node is, or that it joins with that connective. */
  private limitsIn(node: Expr, connective: Form, found: Comparison[] = []): Comparison[] {
    const comparison = comparisonIn(this.draft, node);
    if (comparison && this.isLimit(comparison)) found.push(comparison);
    if (node.form === connective)
      for (let i = 0; i < node.args.length; i++) this.limitsIn(node.args[i], connective, found);
    return found;
  }

  private isLimit(comparison: Comparison): bool {
    return comparison.isAbove && isFinite(comparison.limit) && this.draft.tracks[comparison.track].includesEvent;
  }

  private trigger(rule: i32, track: i32): f64 {
    return this.triggers[rule].has(track) ? this.triggers[rule].get(track) : Infinity;
  }

  private floor(rule: i32, track: i32): f64 {
    return this.floors[rule].has(track) ? this.floors[rule].get(track) : 0;
  }

  private ruleName(rule: i32): string {
    return this.findings.quoting(`the rule ${this.draft.ruleNames[rule].quoted()}`, `rules[${rule}]`);
  }

  /** Whether an event that the rule decides leaves the track no higher than it was. */
  private holdsDown(rule: PolicyRule, index: i32): bool {
    return !(this.draft.tracks[index].keep & rule.actionBit) || this.draft.resets(rule, index);
  }

  private findCeiling(index: i32): Ceiling {
    const fed = this.draft.tracks[index].on;
    const step: f64 = this.draft.tracks[index].feature === Feature.Sum ? Infinity : 1;
    const ceiling = new Ceiling(Infinity, -1);
    // From this value on, a rule above may let an event add to the track without meeting the limits below.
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
    const track = this.draft.tracks[limit.track];
    const least = leastOver(track, limit);
    if (track.feature === Feature.Since)
      return least >= <f64>track.span ? "is null once its horizon has passed; make within longer" : null;
    if (!track.includesEvent) return null;
    const added: f64 = !(rule.on & track.on) ? 0 : track.feature === Feature.Sum ? Infinity : 1;
    if (!(rule.on & ~track.resetOn) && least > added)
      return "is cleared by reset_on before this rule runs; run the rule on another event";
    if (!this.ceilings.has(limit.track)) this.ceilings.set(limit.track, this.findCeiling(limit.track));
    const ceiling = this.ceilings.get(limit.track);
    if (ceiling.rule < 0 || least < ceiling.below + added) return null;
    return `stops growing at the limit of ${this.ruleName(ceiling.rule)}; count the refused events in a feature of their own, with no keep or reset`;
  }

  /** Returns the last of the rules above that between them decide every event on which the limit is reached, or -1. */
  private decidedBy(index: i32, limit: Comparison): i32 {
    const least = leastOver(this.draft.tracks[limit.track], limit);
    let open = this.draft.rules[index].on;
    for (let i = 0; i < index; i++) {
      if (this.trigger(i, limit.track) <= least) open &= ~this.draft.rules[i].on;
      if (!open) return i;
    }
    return -1;
  }

  review(index: i32): void {
    const condition = this.draft.conditions[index];
    const required = this.limitsIn(condition.root, Form.And);
    for (let i = 0; i < min(required.length, MAX_REQUIRED); i++) {
      const above = this.decidedBy(index, required[i]);
      if (above < 0) continue;
      const why = `this limit is never reached, as ${this.ruleName(above)} decides first; put this rule above that one`;
      this.findings.within(condition, required[i].node, why);
      return;
    }
    const all = comparisonsIn(this.draft, condition.root);
    for (let i = 0; i < all.length && !this.findings.isFull; i++) {
      const why = all[i].isAbove && isFinite(all[i].limit) ? this.whyTooLow(this.draft.rules[index], all[i]) : null;
      if (!why) continue;
      const name = this.findings.naming(this.draft.trackNames[all[i].track], "the feature");
      this.findings.within(condition, all[i].node, `this limit is never reached, as ${name} ${why}`);
    }
  }
}

export function reviewLimits(draft: Draft, findings: Findings): void {
  const limits = new Limits(draft, findings);
  for (let i = 0; i < draft.rules.length; i++) limits.review(i);
}
