// One whole event: its subjects are taken from a store, stepped, and put back.

import { conceal } from "../../../abi/arena";
import { Bytes } from "../../../abi/bytes";
import { INVALID_SECRET, MISSING_SECRET } from "../../../abi/errors";
import { HostBytes } from "../../../abi/host-bytes";
import { Refs } from "../../../abi/refs";
import { Writer } from "../../../abi/writer";
import { failure, MISSING_DATA } from "../../../engine/failure";
import { Value } from "../../../json/value";
import { nameOf } from "../../model/failures";
import { textAsField, typeFor } from "../../model/inputs/input";
import { Field } from "../../model/plan";
import { Answer, shownValues } from "../../state/answer";
import { Event } from "../../state/event";
import { Receipt } from "../../state/receipt";
import { Step, Verdict } from "../../state/step";
import { SubjectState } from "../../state/subject-state";
import { Keys } from "../keys";
import { Change, failDamaged, SubjectStore } from "../store";

/** The operation that decides an event. */
@unmanaged
export class Check {
  withValues: bool = false;
  /** A receipt keeps it. */
  ticket: u64 = 0;
  /** After `run`, one of these is set: the second if the call is a repeat. */
  verdict: Verdict | null = null;
  receipt: Receipt | null = null;

  constructor(
    private event: Event,
    private keys: Keys,
    private store: SubjectStore,
  ) {}

  private secret(subject: i32, field: Field, key: HostBytes | null): Value {
    const text: Bytes | null = key ? this.store.secret(key) : null;
    if (!text && field.isOptional) return Value.null;
    if (!key) return failure(MISSING_DATA, "a subject that is left out of the event has no secrets");
    const value = text ? textAsField(field, text) : null;
    if (!text) MISSING_SECRET.fail(nameOf(this.event.policy, subject, field.name));
    if (!value)
      INVALID_SECRET.fail(`${nameOf(this.event.policy, subject, field.name)} must be ${typeFor(field).wanted}`);
    return value as Value;
  }

  private readSecrets(): void {
    const policy = this.event.policy;
    conceal();
    for (let i = 0; i < policy.subjectCount; i++)
      for (let index = policy.subject(i).firstSecret; index < policy.subject(i).endSecret; index++)
        this.event.slots.set(
          policy.secret(index).slot,
          this.secret(i, policy.secret(index), this.keys.secrets.at(index)),
        );
  }

  private earlier(key: HostBytes): Receipt | null {
    const sections = this.store.load(key);
    if (!sections) return null;
    const receipt = Receipt.decode(sections);
    if (!receipt) failDamaged(key);
    return this.event.now < (receipt as Receipt).end ? receipt : null;
  }

  /** It leaves its changes planned in the store. */
  run(): Answer {
    const event = this.event;
    const policy = event.policy;
    const keys = this.keys;
    const receiptKey = keys.receipt;
    this.receipt = receiptKey ? this.earlier(receiptKey) : null;
    if (this.receipt) return (this.receipt as Receipt).replay(event);

    if (policy.secretCount) this.readSecrets();
    const step = new Step(event);
    const states = Refs.allocate<SubjectState>(policy.subjectCount);
    for (let i = 0; i < policy.subjectCount; i++) {
      const known = this.store.stateOf(policy, policy.subject(i), keys.subjects.at(i), event.now);
      states.set(i, known);
      step.show(known);
    }
    const verdict = step.judge();
    const rule = policy.rule(verdict.rule);
    let isRecorded = false;
    for (let i = 0; i < policy.subjectCount; i++) {
      if (keys.subjects.at(i) && step.record(states.at(i), rule, false)) isRecorded = true;
      this.store.keep(keys.subjects.at(i), states.at(i), event.now);
    }
    this.verdict = verdict;
    const answer = Answer.of(policy, verdict, step.wait(states, rule));
    if (this.withValues || receiptKey) answer.values = shownValues(event);
    if (receiptKey) {
      const out = new Writer(256);
      const receipt = Receipt.of(event, answer, verdict.rule, this.ticket, isRecorded);
      receipt.encode(out);
      this.store.plan(new Change(receiptKey, out.bytes(), receipt.end, false));
    }
    return answer;
  }
}
