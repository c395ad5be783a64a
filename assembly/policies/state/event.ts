// One event: its typed input, in the policy's slots, and what it brings to each feature. It reads no state.

import { allocate } from "../../abi/arena";
import { Bytes } from "../../abi/bytes";
import { failLimit } from "../../abi/call";
import { FEATURE_FAILED, INVALID_FIELD, INVALID_INPUT, NO_SUCH_EVENT } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Context, Scope } from "../../engine/context";
import { evaluate } from "../../engine/evaluate";
import { describeFailure } from "../../engine/failure";
import { selectInput } from "../../engine/run";
import { renewBudget } from "../../json/budget";
import { member } from "../../json/members";
import { Slots } from "../../json/slots";
import { Type, Value } from "../../json/value";
import { digestOfValue, inOrder } from "../model/digest";
import { NOTHING } from "../model/encoding";
import { asAmount } from "../model/features/amounts";
import { lastText, MAX_LAST_SIZE, Operand, readsBack } from "../model/features/tracks";
import { Feature, FeaturePlan, nodeAt, Policy, textAt } from "../model/plan";
import { asField, describe } from "../model/typed";

const OPERAND_SIZE = 16;

/** `user.tries`, in quotes. Of a confidential policy it gives only the subject, which its keys show anyway. */
export function nameOf(policy: Policy, subject: i32, name: i32): string {
  const owner = textAt(policy.subject(subject).name).toString();
  return Context.program.confidential ? `of "${owner}"` : `"${owner}.${textAt(name).toString()}"`;
}

function eventNumber(policy: Policy, name: Bytes): i32 {
  for (let i = 0; i < policy.eventCount; i++) if (policy.eventName(i).bytes.equals(name)) return i;
  NO_SUCH_EVENT.fail(name.quoted());
  return 0;
}

@unmanaged
export class Event {
  /** Among the policy's events. */
  bit: u64 = 0;
  number: i32 = 0;
  /** At least the declared fields, as they were given. */
  input: Value = Value.null;
  scope: Scope = Scope.within(null, Value.null);
  private operands: usize = 0;

  /** With no `name`, it is a `check`. */
  constructor(
    public policy: Policy,
    public text: HostBytes,
    name: Bytes | null,
    public now: i64,
  ) {
    this.number = name ? eventNumber(policy, name) : 0;
    this.bit = (<u64>1) << this.number;
    this.input = selectInput(text, Context.program);
    if (!this.input.is(Type.Object)) INVALID_INPUT.failBecause("it must be a JSON object");
    renewBudget();
    for (let i = 0; i < policy.fieldCount; i++) this.readField(i);
    Slots.fill(policy.nowSlot, Value.timestamp(now / 1000, <i32>(now % 1000) * 1_000_000));
    this.operands = allocate(OPERAND_SIZE * policy.trackCount);
    for (let i = 0; i < policy.trackCount; i++) this.readOperand(policy.track(i), this.operand(i));
  }

  @inline
  operand(track: i32): Operand {
    return changetype<Operand>(this.operands + OPERAND_SIZE * track);
  }

  /** The declared fields that the input has, as they were given, or else as they were read. */
  fields(asGiven: bool): Value {
    const fields = Value.object(this.policy.fieldCount);
    for (let i = 0; i < this.policy.fieldCount; i++) {
      const field = this.policy.field(i);
      const value = asGiven ? member(this.input, nodeAt(field.name)) : Slots.at(field.slot);
      if (value) fields.define(nodeAt(field.name), asGiven ? value : inOrder(value));
    }
    return fields;
  }

  private readField(index: i32): void {
    const field = this.policy.field(index);
    const selected = Slots.at(field.slot);
    const given = selected ? selected : member(this.input, nodeAt(field.name));
    const value = asField(field, given ? given : Value.null);
    if (!value)
      INVALID_FIELD.fail(`${textAt(field.name).quoted()} ${given ? `must be ${describe(field)}` : "is missing"}`);
    Slots.fill(field.slot, value);
  }

  private refuse(track: FeaturePlan, why: string): void {
    FEATURE_FAILED.fail(`${nameOf(this.policy, track.subject, track.name)} failed: ${why}`);
  }

  private readOperand(track: FeaturePlan, operand: Operand): void {
    operand.bits = 0;
    operand.text = NOTHING;
    const feature = track.feature;
    if (!((track.on | track.undoOn) & this.bit) && feature !== Feature.New) return;
    const value = evaluate(nodeAt(track.expression), this.scope);
    if (value.failed) this.refuse(track, describeFailure(value));
    if (feature === Feature.Count || feature === Feature.Since) {
      if (!value.isBoolean) this.refuse(track, "its condition is not true or false");
      if (value.is(Type.True)) operand.bits = reinterpret<u64>(1.0);
    } else if (value.is(Type.Null)) return;
    else if (feature === Feature.Sum) {
      if (!value.isNumber || !isFinite(value.asFloat)) this.refuse(track, "its amount is not a finite number");
      if (value.asFloat < 0) this.refuse(track, "its amount is negative; a refund is an event in undo_on");
      operand.bits = reinterpret<u64>(asAmount(value.asFloat));
    } else if (feature === Feature.Last) {
      operand.bits = 1;
      operand.text = lastText(value);
      if (operand.text.length > MAX_LAST_SIZE + 1)
        failLimit(
          `a value of the feature ${nameOf(this.policy, track.subject, track.name)} is at most ${MAX_LAST_SIZE} bytes`,
        );
      if (!readsBack(value, operand.text))
        this.refuse(track, "its value cannot be kept as JSON; in a list or a map, put string() around an ip or a time");
    } else operand.bits = digestOfValue(value);
  }
}
