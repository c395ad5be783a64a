// A policy's step, as a pure function: an event and its subjects' histories in, a verdict and new histories out.
// In order: `show` each history to the rules, `judge`, `record` in each history, and ask for the `wait`.

import { allocate } from "../../abi/arena";
import { Bytes } from "../../abi/bytes";
import { RULE_FAILED } from "../../abi/errors";
import { evaluate } from "../../engine/evaluate";
import { describeFailure } from "../../engine/failure";
import { spend } from "../../json/budget";
import { Slots } from "../../json/slots";
import { Type, Value } from "../../json/value";
import { NOTHING } from "../model/encoding";
import { plus } from "../model/features/amounts";
import { Marks } from "../model/features/marks";
import { shownValue, waitToFit, withEvent, withoutAmount } from "../model/features/tracks";
import { Feature, FeaturePlan, nodeAt, Policy, PolicyRule, textAt } from "../model/plan";
import { broughtBack } from "./clock";
import { Event } from "./event";
import { withReservations } from "./reservations";
import { SubjectState } from "./subject-state";

@unmanaged
export class Verdict {
  /** The rule that decided, or -1. */
  rule: i32 = -1;
  /** The numbers of the shadow rules that were true. */
  shadows: i32[] | null = null;
}

@unmanaged
export class Step {
  private policy: Policy;
  /** For each track, the state that `show` began from, and that state with the event in it. They spare `record` the work. */
  private shown: usize = 0;

  constructor(private event: Event) {
    this.policy = event.policy;
    this.shown = allocate(8 * this.policy.trackCount);
    for (let i = 0; i < this.policy.trackCount; i++) store<u64>(this.shown + 8 * i, 0);
  }

  /** After `reset_on` and `undo_on`. */
  private afterResets(track: FeaturePlan, index: i32, state: Bytes): Bytes {
    const event = this.event;
    if (track.resetOn & event.bit) return NOTHING;
    return track.undoOn & event.bit ? withoutAmount(track, state, event.operand(index).amount, event.now) : state;
  }

  private fed(track: FeaturePlan, index: i32, state: Bytes): Bytes {
    const shown = this.shown + 8 * index;
    if (load<Bytes>(shown) !== state) {
      spend(8 + (state.length >> 4));
      store<Bytes>(shown, state);
      store<Bytes>(shown, withEvent(track, state, this.event.operand(index), this.event.now), 4);
    }
    return load<Bytes>(shown, 4);
  }

  /** Fills the slots of a subject's features and marks. */
  show(stored: SubjectState): void {
    const event = this.event;
    const history = withReservations(stored);
    for (let index = history.subject.firstTrack; index < history.subject.endTrack; index++) {
      const track = this.policy.track(index);
      let state = this.afterResets(track, index, history.state(index));
      if (track.includesEvent && track.on & event.bit) state = this.fed(track, index, state);
      Slots.fill(track.slot, shownValue(track, state, event.operand(index).bits, event.now));
    }
  }

  /** Every slot must be filled. */
  judge(): Verdict {
    const verdict = new Verdict();
    const policy = this.policy;
    const bit = this.event.bit;
    const scope = this.event.scope;
    const no = Value.boolean(false);
    for (let index = 0, count = policy.ruleCount; index < count; index++) {
      const rule = policy.rule(index);
      if (!(rule.on & bit)) continue;
      const outcome = evaluate(nodeAt(rule.condition), scope);
      if (outcome !== no && this.decides(rule, index, outcome, verdict)) break;
    }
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
      RULE_FAILED.failBecause(`${textAt(rule.name).quoted()}: ${why}`);
    }
    if (outcome.is(Type.True)) verdict.rule = index;
    return outcome.is(Type.True);
  }

  /**
   * Returns whether the history changed. With `isCounted`, the event's reservation has been recorded already, and the
   * features that take part in reservations are left as they are.
   */
  record(history: SubjectState, rule: PolicyRule, isCounted: bool = false): bool {
    const event = this.event;
    const policy = this.policy;
    const first = history.subject.firstTrack;
    const end = history.subject.endTrack;
    let changes = 0;
    for (let index = first; index < end; index++) {
      const track = policy.track(index);
      if (isCounted && track.isReserved) continue;
      const state = this.afterResets(track, index, history.state(index));
      const isKept = (track.on & event.bit) !== 0 && (track.keep & rule.actionBit) !== 0;
      changes += <i32>history.set(index, isKept ? this.fed(track, index, state) : state);
    }
    for (let i = 0; i < rule.resetCount; i++) {
      const index = policy.number<i32>(rule.resets, i);
      if (index >= first && index < end) changes += <i32>history.set(index, NOTHING);
    }
    for (let i = 0; i < rule.markCount; i++) {
      const index = policy.number<i32>(rule.marks, i);
      if (index >= first && index < end)
        changes += <i32>history.set(index, Marks.set(policy, policy.track(index), history.state(index), event.now));
    }
    return changes > 0;
  }

  private stateOf(histories: StaticArray<SubjectState>, index: i32): Bytes {
    return withReservations(histories[this.policy.track(index).subject]).state(index);
  }

  /** Milliseconds, or -1 for never. */
  wait(histories: StaticArray<SubjectState>, rule: PolicyRule): i64 {
    const now = this.event.now;
    let longest: i64 = 0;
    for (let i = 0; i < rule.markCount; i++)
      longest = max(longest, Marks.left(this.stateOf(histories, this.policy.number<i32>(rule.marks, i)), now));
    if (rule.watched < 0) return longest;
    const track = this.policy.track(rule.watched);
    const state = this.stateOf(histories, rule.watched);
    if (track.feature === Feature.Mark) return max(longest, Marks.left(state, now));
    if (rule.markCount) return longest;
    const operand = this.event.operand(rule.watched).amount;
    const amount = track.on & this.event.bit ? operand : 0;
    // The same call would be a refund again, which makes that much more room.
    const isRefund = (track.undoOn & this.event.bit) !== 0 && amount <= rule.limit;
    const limit = isRefund ? plus(rule.limit, operand) : rule.limit;
    const history = histories[track.subject];
    if (history.aheadSince >= 0) {
      const sooner = waitToFit(track, broughtBack(history, rule.watched, state), amount, limit, now);
      if (now + sooner < history.latest) return sooner;
    }
    return waitToFit(track, state, amount, limit, now);
  }
}
