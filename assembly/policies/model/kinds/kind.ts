// A kind says what a feature remembers. To add one, declare it in a file here, and list that in index.ts.
//
// A feature's state is bytes that start with a time, or NOTHING. It is never changed in place, so a step can look at the
// result of an event and then keep either.

import { Bytes } from "../../../abi/bytes";
import { CelType, Kind } from "../../../engine/dialects/cel/types";
import { spend } from "../../../json/budget";
import { Value } from "../../../json/value";
import { NOTHING, TIME_SIZE, timeAt, withTime } from "../encoding";
import { horizonIn } from "../horizons/horizon";
import { WITHIN } from "../horizons/within";
import { FeatureOption } from "../options";
import { FeaturePlan } from "../plan";
import { KIND_CODES, kindCodeIn, tagOf } from "../tags";

/** What the expression after a kind must give. */
export const enum Takes {
  Condition,
  Number,
  Value,
}

/** Whether other events on a cluster see an event that is still undecided. One that they see must fit in `Operand.bits`. */
export const enum Reserving {
  Never,
  Always,
  /** They do only where seeing it can never help another event: see compile/reserving.ts. */
  IfItHinders,
}

/** What one event brings to a feature. */
@unmanaged
export class Operand {
  /** An amount's bits, or a value's hash. */
  bits: u64 = 0;
  /** It holds whatever does not fit in `bits`. */
  text: Bytes = NOTHING;
  /** If it is false, the event brings nothing, and nothing is added or undone. */
  isPresent: bool = false;

  @inline
  get amount(): f64 {
    return reinterpret<f64>(this.bits);
  }

  @inline
  setBits(bits: u64): void {
    this.bits = bits;
    this.isPresent = true;
  }

  @inline
  setAmount(amount: f64): void {
    this.setBits(reinterpret<u64>(amount));
  }
}

/** An event in a run that `addAll` is given is its time, and then its operand's bits. */
export const RESERVED_EVENT_SIZE = TIME_SIZE + 8;

/** All that Weir knows of one kind. What it gives by default suits a kind that keeps one thing `within` a span. */
export abstract class FeatureKind {
  /** The member of a feature that chooses it. */
  name: string = "";
  /** Its number in stored sections: see tags.ts. */
  code: u32 = 0;
  takes: Takes = Takes.Value;
  options: FeatureOption[] = [];
  /** If it is false, the kind takes only `within`. */
  takesEveryHorizon: bool = false;
  /** Whether it takes `undo_on`, and so has an `undo`. */
  canUndo: bool = false;
  /** Whether a rule that it is above a constant has a wait, and so whether it has a `wait`. */
  hasWait: bool = false;
  /** Whether a rule sees it with this event in it. Such a feature means something with no event, so the help desk shows it. */
  includesEvent: bool = false;
  /** Whether `show` needs the operand even of an event that does not feed the feature. */
  readsEveryEvent: bool = false;
  /** Whether a rule sees the expression's own value again, and so a name in the spelling that it had. */
  showsItsValue: bool = false;
  reserving: Reserving = Reserving.Never;
  /** If it starts at zero and each event adds to it, this is the most that one adds. Otherwise it is 0. */
  step: f64 = 0;

  /** The manual, the schema and the package's types are made from these. */
  meaning: string = "";
  storedAs: string = "";
  mostBytes: string = "";

  /** Returns the type that rules see, given the kind of value that the expression gives. */
  abstract type(valueKind: Kind): CelType;

  /** It is given bytes that may be damaged and are at least a time long, and the tag of their section. */
  abstract isValid(state: Bytes, tag: u32): bool;

  /** Returns the state with an operand that is present added to it. */
  abstract add(feature: FeaturePlan, state: Bytes, operand: Operand, now: i64): Bytes;

  /** Returns what a rule sees. The state may be NOTHING, or past its end. */
  abstract show(feature: FeaturePlan, state: Bytes, operand: Operand, now: i64): Value;

  /** Fills in the operand from what the expression gave. That has the type which the kind takes, and is not false or null. */
  read(_feature: FeaturePlan, value: Value, operand: Operand): void {
    operand.setAmount(value.isNumber ? value.asFloat : 1);
  }

  /** Returns the time from which a state that is not NOTHING no longer matters. */
  end(feature: FeaturePlan, state: Bytes): i64 {
    return timeAt(state.start) + feature.span;
  }

  isLive(feature: FeaturePlan, state: Bytes, now: i64): bool {
    return state.length > 0 && now < this.end(feature, state);
  }

  /** Returns a state that is not NOTHING with an operand that is present taken off it. */
  undo(_feature: FeaturePlan, state: Bytes, _operand: Operand, _now: i64): Bytes {
    return state;
  }

  /** Returns the milliseconds until the feature with `amount` more is within the limit, or -1 for never. */
  wait(_feature: FeaturePlan, _state: Bytes, _amount: f64, _limit: f64, _now: i64): i64 {
    return 0;
  }

  /** Returns a state that starts with a later time, with every such time made this one. */
  notLaterThan(_feature: FeaturePlan, state: Bytes, time: i64): Bytes {
    return withTime(time, state.slice(TIME_SIZE, state.length));
  }

  /** Whether a stored reservation, which may be damaged, can have these bits. */
  isValidOperand(bits: u64): bool {
    return this.takes === Takes.Value || isFinite(reinterpret<f64>(bits));
  }

  /** Adds a run of reserved events, oldest first. There may be thousands. */
  addAll(feature: FeaturePlan, state: Bytes, events: Bytes): Bytes {
    const operand = new Operand();
    let added = state;
    for (let at = 0; at < events.length; at += RESERVED_EVENT_SIZE) {
      spend(2 + (added.length >> 4));
      operand.setBits(events.get<u64>(at + TIME_SIZE));
      added = this.add(feature, added, operand, timeAt(events.start + at));
    }
    return added;
  }

  /** Returns why a rule may not compare the feature so, or null if it may. The limit is NaN unless it is a constant. */
  refusalOf(_feature: FeaturePlan, _operator: string, _limit: f64, _isConfidential: bool): string | null {
    return null;
  }

  /** Returns why the feature never gets this high, with the remedy, or null if it may. It follows the feature's name. */
  whyNeverReaches(_feature: FeaturePlan, _least: f64): string | null {
    return null;
  }

  /** Returns the warning for a constant that goes into the feature's amount, or null. */
  warningOfAmount(_amount: f64): string | null {
    return null;
  }
}

/** The kinds that a policy can name under `track`, in the order in which messages and the manual list them. */
export const KINDS: FeatureKind[] = [];

const BY_CODE = memory.data(4 * KIND_CODES);

/** Returns null for a tag that a newer Weir wrote. */
export function kindInTag(tag: u32): FeatureKind | null {
  return load<FeatureKind | null>(4 * kindCodeIn(tag), BY_CODE);
}

export function kindFor(feature: FeaturePlan): FeatureKind {
  return changetype<FeatureKind>(kindInTag(feature.tag));
}

/** A code that is taken or too large stops the guest from starting, and so fails the build. */
export function declareKind(kind: FeatureKind, isUnderTrack: bool = true): void {
  if (!kind.code || kind.code >= <u32>KIND_CODES || kindInTag(tagOf(kind.code, 0))) unreachable();
  store<FeatureKind>(4 * kind.code, kind, BY_CODE);
  if (isUnderTrack) KINDS.push(kind);
}

export function isValidState(tag: u32, state: Bytes): bool {
  const kind = kindInTag(tag);
  if (!kind || state.length < TIME_SIZE) return false;
  return (kind.takesEveryHorizon ? horizonIn(tag) !== null : horizonIn(tag) === WITHIN) && kind.isValid(state, tag);
}
