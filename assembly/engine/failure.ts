// An error that an evaluation returns in place of a value, so that `try` can catch it.

import { member } from "../json/members";
import { print } from "../json/print";
import { Type, Value } from "../json/value";
import { Context } from "./context";

export const NOT_A_NUMBER = "NaN";
export const INVALID_ARGUMENTS = "Invalid Arguments";
export const UNKNOWN_OPERATOR = "Unknown Operator";
export const MISSING_DATA = "Missing Data";
export const THROWN = "Thrown";

/** An error as a value. It is cast to a `Value`, whose `failed` is then true. */
@unmanaged
export class Failure {
  /** The tag lies where a value has its type. */
  tag: u32 = Type.Failure;

  constructor(
    public type: string,
    /** Fixed text, which is safe to show to anyone. */
    public why: string,
    /** A value from the rule or its data, which may be secret. */
    public detail: Value | null,
  ) {}

  static of(value: Value): Failure {
    return changetype<Failure>(value);
  }

  /** Returns what the next argument of `try` gets as its data. */
  caught(): Value {
    const thrown = this.type === THROWN ? this.detail : null;
    if (thrown && thrown.is(Type.Object)) return thrown;
    return Value.object(1).define(Value.text("type"), thrown ? thrown : Value.text(this.type));
  }
}

export function failure(type: string, why: string, detail: Value | null = null): Value {
  return changetype<Value>(new Failure(type, why, detail));
}

export function missing(path: Value): Value {
  return failure(MISSING_DATA, "the input lacks the field", path);
}

/** Returns a failure's message. It quotes nothing of a confidential rule, nor anything that may have come from a secret. */
export function describeFailure(failed: Value): string {
  const failure = Failure.of(failed);
  const message = `${failure.type}: ${failure.why}`;
  let detail = failure.detail;
  if (!detail || !Context.isPublic(detail)) return message;
  const type = failure.type === THROWN ? member(detail, Value.text("type")) : null;
  if (type) detail = type;
  return `${message} ${(detail.is(Type.String) ? detail.bytes : print(detail, Context.program.hasOnlyDoubles)).quoted()}`;
}
