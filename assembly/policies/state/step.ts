// A policy's step, as a pure function: an event and its subjects' states go in, and a verdict and new states come out.
// In order: `show` each subject to the rules, `judge`, `record` in each subject, and ask for the `wait`.

import { Bytes } from "../../abi/bytes";
import { RULE_FAILED } from "../../abi/errors";
import { Refs } from "../../abi/refs";
import { evaluate } from "../../engine/evaluate";
import { describeFailure } from "../../engine/failure";
import { spend } from "../../json/budget";
import { Type, Value } from "../../json/value";
import { plus } from "../model/amounts";
import { NOTHING } from "../model/encoding";
import { kindFor } from "../model/kinds/kind";
import { isMark, MARK } from "../model/kinds/mark";
import { FeaturePlan, Policy, PolicyRule } from "../model/plan";
import { broughtBack } from "./clock";
import { Event } from "./event";
import { withReservations } from "./reservations";
import { SubjectState } from "./subject-state";

/** What the rules made of an event. */
@unmanaged
export class Verdict {
  /** The rule that decided, or -1. */
  rule: i32 = -1;
  /** The numbers of the shadow rules that were true. */
  shadows: i32[] | null = null;
}

/** The step of one event. */
@unmanaged
export class Step {
  private policy: Policy;
  /** For each feature, it has a state and then that state with the event in it, so that `record` need not redo `show`. */
  private added: Refs<Bytes | null>;

  constructor(private event: Event) {
    const count = 2 * event.policy.featureCount;
    const added = Refs.allocate<Bytes | null>(count);
    for (let i = 0; i < count; i += 2) added.set(i, null);
    this.policy = event.policy;
    this.added = added;
  }

  /** Returns the state once this event's resets and refunds are applied. */
  @inline
  private afterResets(feature: FeaturePlan, index: i32, state: Bytes): Bytes {
    return (feature.resetOn | feature.undoOn) & this.event.bit ? this.resetOrUndone(feature, index, state) : state;
  }

  private resetOrUndone(feature: FeaturePlan, index: i32, state: Bytes): Bytes {
    const event = this.event;
    if (feature.resetOn & event.bit) return NOTHING;
    const operand = event.operand(index);
    return operand.isPresent && state.length ? kindFor(feature).undo(feature, state, operand, event.now) : state;
  }

  /** Returns the state with this event in it. */
  private withEvent(feature: FeaturePlan, index: i32, state: Bytes): Bytes {
    const added = this.added;
    if (changetype<usize>(added.at(2 * index)) === changetype<usize>(state))
      return changetype<Bytes>(added.at(2 * index + 1));
    spend(8 + (state.length >> 4));
    const operand = this.event.operand(index);
    const after = operand.isPresent ? kindFor(feature).add(feature, state, operand, this.event.now) : state;
    added.set(2 * index, state);
    added.set(2 * index + 1, after);
    return after;
  }

  /** Fills the slots of a subject's features and marks. */
  show(stored: SubjectState): void {
    const event = this.event;
    const policy = this.policy;
    const known = withReservations(stored);
    for (let index = known.subject.firstFeature, end = known.subject.endFeature; index < end; index++) {
      const feature = policy.feature(index);
      const kind = kindFor(feature);
      let state = this.afterResets(feature, index, known.state(index));
      if (kind.includesEvent && feature.on & event.bit) state = this.withEvent(feature, index, state);
      event.slots.set(feature.slot, kind.show(feature, state, event.operand(index), event.now));
    }
  }

  /** Runs the rules. Every slot must be filled. */
  judge(): Verdict {
    const verdict = new Verdict();
    const policy = this.policy;
    const bit = this.event.bit;
    const scope = this.event.scope;
    const no = Value.boolean(false);
    this.event.enter();
    for (let index = 0, count = policy.ruleCount; index < count; index++) {
      const rule = policy.rule(index);
      if (!(rule.on & bit)) continue;
      const outcome = evaluate(policy.node(rule.condition), scope);
      if (outcome !== no && this.decides(rule, index, outcome, verdict)) break;
    }
    this.event.leave();
    return verdict;
  }

  private decides(rule: PolicyRule, index: i32, outcome: Value, verdict: Verdict): bool {
    if (rule.isShadow) {
      if (!outcome.is(Type.True)) return false;
      if (!verdict.shadows) verdict.shadows = [];
      (verdict.shadows as i32[]).push(index);
      return false;
    }
    if (!outcome.isBoolean) {
      const why = outcome.failed ? describeFailure(outcome) : "its condition is not true or false";
      RULE_FAILED.failBecause(`${this.policy.text(rule.name).quoted()}: ${why}`);
    }
    if (outcome.is(Type.True)) verdict.rule = index;
    return outcome.is(Type.True);
  }

  /**
   * Returns whether the subject's state changed. With `isCounted`, the event's reservation has been recorded already, and the
   * features that take part in reservations are left as they are.
   */
  record(known: SubjectState, rule: PolicyRule, isCounted: bool): bool {
    const event = this.event;
    const policy = this.policy;
    const first = known.subject.firstFeature;
    const end = known.subject.endFeature;
    let changes = 0;
    for (let index = first; index < end; index++) {
      const feature = policy.feature(index);
      if (isCounted && feature.isReserved) continue;
      const state = this.afterResets(feature, index, known.state(index));
      const isKept = (feature.on & event.bit) !== 0 && (feature.keep & rule.actionBit) !== 0;
      changes += <i32>known.set(index, isKept ? this.withEvent(feature, index, state) : state);
    }
    for (let i = 0; i < rule.resetCount; i++) {
      const index = policy.number<i32>(rule.resets, i);
      if (index >= first && index < end) changes += <i32>known.set(index, NOTHING);
    }
    for (let i = 0; i < rule.markCount; i++) {
      const index = policy.number<i32>(rule.marks, i);
      if (index < first || index >= end) continue;
      changes += <i32>(
        known.set(index, MARK.add(policy.feature(index), known.state(index), event.operand(index), event.now))
      );
    }
    return changes > 0;
  }

  private stateOf(subjects: Refs<SubjectState>, index: i32): Bytes {
    return withReservations(subjects.at(this.policy.feature(index).subject)).state(index);
  }

  /** Returns the verdict's wait in milliseconds, or -1 for never. */
  wait(subjects: Refs<SubjectState>, rule: PolicyRule): i64 {
    const now = this.event.now;
    let longest: i64 = 0;
    for (let i = 0; i < rule.markCount; i++)
      longest = max(longest, MARK.timeLeft(this.stateOf(subjects, this.policy.number<i32>(rule.marks, i)), now));
    if (rule.watched < 0) return longest;
    const feature = this.policy.feature(rule.watched);
    const state = this.stateOf(subjects, rule.watched);
    if (isMark(feature)) return max(longest, MARK.timeLeft(state, now));
    if (rule.markCount) return longest;
    const kind = kindFor(feature);
    const operand = this.event.operand(rule.watched).amount;
    const amount = feature.on & this.event.bit ? operand : 0;
    // The same call would be a refund again, which makes that much more room.
    const isRefund = (feature.undoOn & this.event.bit) !== 0 && amount <= rule.limit;
    const limit = isRefund ? plus(feature, rule.limit, operand) : rule.limit;
    const known = subjects.at(feature.subject);
    if (known.aheadSince >= 0) {
      const sooner = kind.wait(feature, broughtBack(known, rule.watched, state), amount, limit, now);
      if (now + sooner < known.latest) return sooner;
    }
    return kind.wait(feature, state, amount, limit, now);
  }
}
