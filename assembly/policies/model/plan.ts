// A compiled policy. Its program's root holds the expressions and names as nodes, and last a string whose bytes are these
// records. A record gives a node by its offset in the program, and a list by its offset from the `Policy`. Nothing about a
// policy is global, so any number can be open at once.

import { Bytes } from "../../abi/bytes";
import { Compilation } from "../../engine/compilation";
import { Kind } from "../../engine/dialects/cel/types";
import { Program } from "../../engine/program";
import { NODE_SIZE, Value } from "../../json/value";
import { Period } from "../../values/periods";

/** Adds a string to the program that is being compiled, and returns its offset. */
export function addText(job: Compilation, text: Bytes): i32 {
  const offset = job.out.here;
  job.out.literal(Value.string(text));
  return offset;
}

/** A field of the input, or a secret. */
@unmanaged
export class Field {
  name: i32 = 0;
  /** Its position in `INPUT_TYPES`. */
  type: i32 = 0;
  slot: i32 = 0;
  isOptional: bool = false;
}

/** Whoever a policy counts for, such as a user. */
@unmanaged
export class Subject {
  name: i32 = 0;
  /** A list of the numbers of its fields. */
  by: i32 = 0;
  byCount: i32 = 0;
  prefix4: i32 = 32;
  prefix6: i32 = 56;
  /** These give its parts of the policy's features and secrets. */
  firstFeature: i32 = 0;
  endFeature: i32 = 0;
  firstSecret: i32 = 0;
  endSecret: i32 = 0;
}

/** A feature or a mark. */
@unmanaged
export class FeaturePlan {
  /** These three are sets of events, with a bit for each. */
  on: u64 = 0;
  resetOn: u64 = 0;
  undoOn: u64 = 0;
  /** A set of actions. */
  keep: u64 = 0;
  /** The milliseconds of its window, of the time in which `rate` drains, of its half-life, or of a mark's `forget`. */
  span: i64 = 0;
  rate: f64 = 0;
  /** How many bytes after its `Policy` this record lies. */
  distance: i32 = 0;
  name: i32 = 0;
  /** What its state is stored under, which is a hash of the name and never 0. */
  id: u32 = 0;
  /** Its kind and its horizon, as its stored section gives them: see tags.ts. */
  tag: u32 = 0;
  subject: i32 = 0;
  slot: i32 = 0;
  expression: i32 = 0;
  /** The kind of value that its expression gives. */
  valueKind: Kind = Kind.Dyn;
  cap: i32 = 0;
  period: Period = Period.Day;
  zone: i32 = 0;
  /** A mark's list of durations. */
  durations: i32 = 0;
  durationCount: i32 = 0;
  /** Whether, on a cluster, other events see what an event brings to it while that event is still undecided. */
  isReserved: bool = false;

  /** It has none while it is being compiled. */
  @inline
  get policy(): Policy {
    return changetype<Policy>(changetype<usize>(this) - this.distance);
  }
}

/** The operators that a `Threshold` can have. */
export const OPERATORS: StaticArray<string> = [">", ">=", "<", "<=", "==", "!="];

/** A rule's comparison of a feature with a finite constant. It reads as if the feature came first. */
@unmanaged
export class Threshold {
  constructor(
    /** A duration is in milliseconds. */
    public limit: f64,
    public feature: i32,
    /** Its position in `OPERATORS`. */
    public operator: i32,
  ) {}
}

/** One of a policy's rules. */
@unmanaged
export class PolicyRule {
  on: u64 = 0;
  /** Its action, as a member of `FeaturePlan.keep`. */
  actionBit: u64 = 0;
  /** The constant, if the whole condition is that a feature with a wait is above one. */
  limit: f64 = 0;
  name: i32 = 0;
  condition: i32 = 0;
  action: i32 = 0;
  /** It is that feature, or the mark that is the whole condition, or -1. */
  watched: i32 = -1;
  /** These two are lists of the numbers of features. */
  marks: i32 = 0;
  markCount: i32 = 0;
  resets: i32 = 0;
  resetCount: i32 = 0;
  thresholds: i32 = 0;
  thresholdCount: i32 = 0;
  isShadow: bool = false;
}

/** The head of the plan. */
@unmanaged
export class Policy {
  /** A hash of its text, which tells its editions apart. */
  sourceHash: u64 = 0;
  /** The set of the actions that are logged. */
  logged: u64 = 0;
  /** It is 0 if there is no log. */
  logSize: i64 = 0;
  /** An entry leaves the log once those after it come to this many bytes. */
  logBytes: i64 = 0;
  /** The program that holds it, which `open` fills in. */
  program: Program = changetype<Program>(0);
  /** A rule with no name or condition, which gives the default action. */
  fallback: i32 = 0;
  nowSlot: i32 = 0;
  lastSlot: i32 = 0;
  fields: i32 = 0;
  fieldCount: i32 = 0;
  subjects: i32 = 0;
  subjectCount: i32 = 0;
  features: i32 = 0;
  featureCount: i32 = 0;
  secrets: i32 = 0;
  secretCount: i32 = 0;
  rules: i32 = 0;
  ruleCount: i32 = 0;
  /** A list of their names. The first is `check`. */
  events: i32 = 0;
  eventCount: i32 = 0;

  static open(program: Program): Policy {
    const policy = changetype<Policy>(changetype<Value>(program.root.next.address - NODE_SIZE).start);
    policy.program = program;
    return policy;
  }

  @inline
  get isConfidential(): bool {
    return this.program.confidential;
  }

  /** Returns the node at this offset in the policy's program. */
  @inline
  node(offset: i32): Value {
    return changetype<Value>(changetype<usize>(this.program) + offset);
  }

  text(offset: i32): Bytes {
    return this.node(offset).bytes;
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

  /** Returns one of the fields that a subject is known by. */
  @inline
  fieldOf(subject: Subject, index: i32): Field {
    return this.field(this.number<i32>(subject.by, index));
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
  feature(index: i32): FeaturePlan {
    return this.record<FeaturePlan>(this.features, index);
  }

  /** An index of -1 gives the fallback. */
  @inline
  rule(index: i32): PolicyRule {
    return index < 0 ? this.record<PolicyRule>(this.fallback, 0) : this.record<PolicyRule>(this.rules, index);
  }

  threshold(rule: PolicyRule, index: i32): Threshold {
    return this.record<Threshold>(rule.thresholds, index);
  }

  eventName(index: i32): Value {
    return this.node(this.number<i32>(this.events, index));
  }
}
