// An operation on one subject is written once, over a store. Each adapter only reads its request and gives its result.

import { Bytes } from "../../../abi/bytes";
import { HostBytes } from "../../../abi/host-bytes";
import { Value } from "../../../json/value";
import { Policy, Subject } from "../../model/plan";
import { SubjectState } from "../../state/subject-state";
import { SubjectStore } from "../store";

/** No name of a subject, a mark or a secret is longer, nor is any other operand. */
export const MAX_OPERAND_SIZE = 128;

/** What an operation does to the store, which decides the rights that it needs. */
export const enum Changes {
  Nothing,
  /** It may add to what is stored. */
  Writes,
  Removes,
}

/** The subject that an operation is about, and where it is kept. */
export class SubjectRequest {
  /** There is one for each of the operation's `operands`. */
  operands: Bytes[] = [];
  /** An operation that changes the subject says here what it found, for a caller who asks for a report. */
  found: i64 = 0;

  constructor(
    public policy: Policy,
    public subject: Subject,
    public key: HostBytes,
    public store: SubjectStore,
    public now: i64,
  ) {}

  load(): SubjectState {
    return this.store.stateOf(this.policy, this.subject, this.key, this.now);
  }
}

/** Something that a help desk can do with one subject. */
export abstract class SubjectOperation {
  /** It is the name of its command too, after `REDISRULE.`. */
  name: string = "";
  summary: string = "";
  /** The names of the arguments that follow the subject's id. */
  operands: string[] = [];
  changes: Changes = Changes.Nothing;

  /** It leaves its changes planned in the store. It returns null for OK, a boolean, or any other JSON. */
  protected abstract perform(request: SubjectRequest): Value;

  run(request: SubjectRequest): Value {
    const result = this.perform(request);
    if (this.changes !== Changes.Nothing) request.store.commit(`redisrule.${this.name.toLowerCase()}`);
    return result;
  }
}
