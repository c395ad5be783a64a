// One event: its typed input, in slots of its own, and what it brings to each feature. It reads no state.

import { allocate } from "../../abi/arena";
import { Bytes } from "../../abi/bytes";
import { INVALID_FIELD, INVALID_INPUT, NO_SUCH_EVENT } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Context, Scope } from "../../engine/context";
import { evaluate } from "../../engine/evaluate";
import { describeFailure } from "../../engine/failure";
import { selectInput } from "../../engine/run";
import { renewBudget } from "../../json/budget";
import { member } from "../../json/members";
import { Slots, SlotTable } from "../../json/slots";
import { Type, Value } from "../../json/value";
import { inOrder } from "../model/digest";
import { NOTHING } from "../model/encoding";
import { failFeature } from "../model/failures";
import { asField, typeFor } from "../model/inputs/input";
import { kindFor, Operand, Takes } from "../model/kinds/kind";
import { FeaturePlan, Field, Policy } from "../model/plan";

const OPERAND_SIZE = <i32>((offsetof<Operand>() + 7) & ~7);

function eventNumber(policy: Policy, name: Bytes): i32 {
  for (let i = 0; i < policy.eventCount; i++) if (policy.eventName(i).bytes.equals(name)) return i;
  NO_SUCH_EVENT.fail(name.quoted());
  return 0;
}

function failField(policy: Policy, field: Field, isGiven: bool): void {
  INVALID_FIELD.fail(
    `${policy.text(field.name).quoted()} ${isGiven ? `must be ${typeFor(field).wanted}` : "is missing"}`,
  );
}

/** Refuses what a feature's expression gave, unless its kind takes it. Returns whether the event brings anything. */
function brings(feature: FeaturePlan, takes: Takes, value: Value): bool {
  if (value.failed) failFeature(feature, describeFailure(value));
  if (takes === Takes.Condition) {
    if (!value.isBoolean) failFeature(feature, "its condition is not true or false");
    return value.is(Type.True);
  }
  if (value.is(Type.Null)) return false;
  if (takes === Takes.Number && (!value.isNumber || !isFinite(value.asFloat)))
    failFeature(feature, "its amount is not a finite number");
  return true;
}

/** An event of one policy. Events of other policies may be open beside it. */
@unmanaged
export class Event {
  /** Its member of a set of the policy's events. */
  bit: u64 = 0;
  number: i32 = 0;
  /** It has at least the declared fields, as they were given. */
  input: Value = Value.null;
  scope: Scope = Scope.within(null, Value.null);
  /** The fields, secrets, features and marks, as expressions see them. */
  slots: SlotTable = changetype<SlotTable>(0);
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
    this.slots = Slots.ownTable(policy.lastSlot);
    this.enter();
    this.input = selectInput(text, policy.program);
    if (!this.input.is(Type.Object)) INVALID_INPUT.failBecause("it must be a JSON object");
    renewBudget();
    for (let i = 0, count = policy.fieldCount; i < count; i++) this.readField(policy.field(i));
    this.slots.set(policy.nowSlot, Value.timestamp(now / 1000, <i32>(now % 1000) * 1_000_000));
    this.operands = allocate(OPERAND_SIZE * policy.featureCount);
    for (let i = 0, count = policy.featureCount; i < count; i++) this.readOperand(policy.feature(i), this.operand(i));
    this.leave();
  }

  /** Makes expressions see this event, until `leave`. Its input is treated as secret, so that no error quotes it. */
  enter(): void {
    Context.begin(this.policy.program, true);
    Slots.use(this.slots);
  }

  leave(): void {
    Slots.useShared();
  }

  @inline
  operand(feature: i32): Operand {
    return changetype<Operand>(this.operands + OPERAND_SIZE * feature);
  }

  /** Returns the declared fields that the input has, as they were given, or else as they were read. */
  fields(asGiven: bool): Value {
    const policy = this.policy;
    const fields = Value.object(policy.fieldCount);
    for (let i = 0; i < policy.fieldCount; i++) {
      const field = policy.field(i);
      const value = asGiven ? member(this.input, policy.node(field.name)) : this.slots.at(field.slot);
      if (value) fields.define(policy.node(field.name), asGiven ? value : inOrder(value));
    }
    return fields;
  }

  private readField(field: Field): void {
    const selected = this.slots.at(field.slot);
    const given = selected ? selected : member(this.input, this.policy.node(field.name));
    const value = inline.always(asField(field, given ? given : Value.null));
    if (!value) failField(this.policy, field, given !== null);
    this.slots.set(field.slot, value);
  }

  private readOperand(feature: FeaturePlan, operand: Operand): void {
    operand.bits = 0;
    operand.text = NOTHING;
    operand.isPresent = false;
    const kind = kindFor(feature);
    if (!((feature.on | feature.undoOn) & this.bit) && !kind.readsEveryEvent) return;
    const value = evaluate(this.policy.node(feature.expression), this.scope);
    if (brings(feature, kind.takes, value)) kind.read(feature, value, operand);
  }
}
