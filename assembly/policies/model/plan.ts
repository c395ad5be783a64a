// A compiled policy. Its program's root holds the expressions and names as nodes, and last a string whose bytes are these
// records. A record gives a node by its offset in the program, and a list by its offset from the `Policy`.

import { Bytes } from "../../abi/bytes";
import { Context } from "../../engine/context";
import { Kind } from "../../engine/dialects/cel/types";
import { Program } from "../../engine/program";
import { NODE_SIZE, Value } from "../../json/value";
import { Period } from "../../values/periods";
import { Spelling } from "./spelling";

/** With `Horizon`, it is stored in a subject's state: the numbers are part of the format. */
export const enum Feature {
  Count = 1,
  Sum = 2,
  Distinct = 3,
  New = 4,
  Last = 5,
  Since = 6,
  Mark = 7,
}

export const enum Horizon {
  Within = 0,
  Each = 1,
  Drains = 2,
  HalfLife = 3,
}

/** Of the policy that was opened last. */
export function nodeAt(offset: i32): Value {
  return changetype<Value>(changetype<usize>(Context.program) + offset);
}

export function textAt(offset: i32): Bytes {
  return nodeAt(offset).bytes;
}

/** A field of the input, or a secret. */
@unmanaged
export class Field {
  name: i32 = 0;
  kind: Kind = Kind.Dyn;
  slot: i32 = 0;
  spelling: Spelling = Spelling.Exact;
  isOptional: bool = false;
}

@unmanaged
export class Subject {
  name: i32 = 0;
  /** A list of the numbers of its fields. */
  by: i32 = 0;
  byCount: i32 = 0;
  prefix4: i32 = 32;
  prefix6: i32 = 56;
  /** Its parts of the policy's tracks and secrets. */
  firstTrack: i32 = 0;
  endTrack: i32 = 0;
  firstSecret: i32 = 0;
  endSecret: i32 = 0;
}

/** A feature or a mark. */
@unmanaged
export class FeaturePlan {
  /** Sets of events, with a bit for each. */
  on: u64 = 0;
  resetOn: u64 = 0;
  undoOn: u64 = 0;
  /** A set of actions. */
  keep: u64 = 0;
  /** Milliseconds: the window, the time in which `rate` drains, the half-life, or a mark's `forget`. */
  span: i64 = 0;
  rate: f64 = 0;
  name: i32 = 0;
  /** What its state is stored under: a hash of the name, and never 0. */
  id: u32 = 0;
  feature: Feature = Feature.Count;
  horizon: Horizon = Horizon.Within;
  subject: i32 = 0;
  slot: i32 = 0;
  expression: i32 = 0;
  /** Of `last`'s value. */
  kind: Kind = Kind.Dyn;
  cap: i32 = 0;
  period: Period = Period.Day;
  zone: i32 = 0;
  /** A mark's list of durations. */
  durations: i32 = 0;
  durationCount: i32 = 0;
  /** Whether, on a cluster, other events see what an event brings to it while that event is still undecided. */
  isReserved: bool = false;

  @inline
  get isAmount(): bool {
    return this.feature <= Feature.Sum;
  }

  /** Whether a rule sees it with this event in it. */
  @inline
  get includesEvent(): bool {
    return this.feature <= Feature.Distinct;
  }
}

@unmanaged
export class PolicyRule {
  on: u64 = 0;
  /** Its action, as a member of `FeaturePlan.keep`. */
  actionBit: u64 = 0;
  /** If the condition is `<count or sum> > <constant>`, the constant. */
  limit: f64 = 0;
  name: i32 = 0;
  condition: i32 = 0;
  action: i32 = 0;
  /** That count or sum, or the mark that is the whole condition, or -1. */
  watched: i32 = -1;
  /** Lists of the numbers of tracks. */
  marks: i32 = 0;
  markCount: i32 = 0;
  resets: i32 = 0;
  resetCount: i32 = 0;
  isShadow: bool = false;
}

@unmanaged
export class Policy {
  /** A hash of its text. */
  sourceHash: u64 = 0;
  logged: u64 = 0;
  /** 0 if it has no log. */
  logSize: i64 = 0;
  /** An entry leaves the log once those after it come to this many bytes. */
  logBytes: i64 = 0;
  /** A rule with no name or condition, which gives the default action. */
  fallback: i32 = 0;
  nowSlot: i32 = 0;
  fields: i32 = 0;
  fieldCount: i32 = 0;
  subjects: i32 = 0;
  subjectCount: i32 = 0;
  tracks: i32 = 0;
  trackCount: i32 = 0;
  secrets: i32 = 0;
  secretCount: i32 = 0;
  rules: i32 = 0;
  ruleCount: i32 = 0;
  /** A list of their names. The first is `check`. */
  events: i32 = 0;
  eventCount: i32 = 0;

  /** Input is treated as secret, so that no error quotes it. */
  static open(program: Program): Policy {
    Context.begin(program, true);
    return changetype<Policy>(changetype<Value>(program.root.next.address - NODE_SIZE).start);
  }

  @inline
  private record<T>(list: i32, index: i32): T {
    return changetype<T>(changetype<usize>(this) + list + offsetof<T>() * index);
  }

  @inline
  number<T>(list: i32, index: i32): T {
    return load<T>(changetype<usize>(this) + list + sizeof<T>() * index);
  }

  @inline
  field(index: i32): Field {
    return this.record<Field>(this.fields, index);
  }

  @inline
  secret(index: i32): Field {
    return this.record<Field>(this.secrets, index);
  }

  @inline
  subject(index: i32): Subject {
    return this.record<Subject>(this.subjects, index);
  }

  @inline
  track(index: i32): FeaturePlan {
    return this.record<FeaturePlan>(this.tracks, index);
  }

  /** -1 gives the fallback. */
  @inline
  rule(index: i32): PolicyRule {
    return index < 0 ? this.record<PolicyRule>(this.fallback, 0) : this.record<PolicyRule>(this.rules, index);
  }

  eventName(index: i32): Value {
    return nodeAt(this.number<i32>(this.events, index));
  }
}
