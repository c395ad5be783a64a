// A policy while it is being compiled: its records, and the names that its parts use to refer to each other.

import { Bytes } from "../../abi/bytes";
import { Writer } from "../../abi/writer";
import { Compilation } from "../../engine/compilation";
import { CelCompiler } from "../../engine/dialects/cel/compile";
import { Declaration, Environment } from "../../engine/dialects/cel/environment";
import { Expr } from "../../engine/dialects/cel/syntax";
import { CelType, Kind, kindIn, mayBe, typeName } from "../../engine/dialects/cel/types";
import { SideBudget } from "../../json/budget";
import { print } from "../../json/print";
import { Type } from "../../json/value";
import { hint } from "../document/nearest";
import { DocumentNode, indexIn } from "../document/node";
import { addText, FeaturePlan, Field, Policy, PolicyRule, Subject } from "../model/plan";
import { Spelling } from "../model/spelling";
import { Condition, featureIn } from "./analysis";
import { Expression } from "./expression";
import { Respeller } from "./respelling";

const MAX_EVENTS = 64;
/** The set of the one event `check`, which is the first. */
export const ON_CHECK: u64 = 1;
/** Actions that no `keep` or `log` mentions share the last bit. */
const MAX_MENTIONED = 63;

/** What expressions can read. */
class Names extends Environment {
  private declared: Map<string, Declaration> = new Map<string, Declaration>();
  private all: Bytes[] = [];
  /** Whether the subjects can be read yet. Until then, only the input, `now` and the constants can be read. */
  seesSubjects: bool = false;

  constructor(
    private confidential: bool,
    private subjects: Bytes[],
  ) {
    super();
  }

  add(name: string, declaration: Declaration): void {
    this.declared.set(name, declaration);
    this.all.push(Bytes.of(name));
  }

  has(name: string): bool {
    return this.declared.has(name);
  }

  private isOfSubject(name: Bytes): bool {
    const dot = name.indexOf(Bytes.of("."));
    return dot > 0 && indexIn(this.subjects, name.slice(0, dot)) >= 0;
  }

  resolve(name: Bytes): Declaration | null {
    const text = name.toString();
    return this.has(text) && (this.seesSubjects || !this.isOfSubject(name)) ? this.declared.get(text) : null;
  }

  unknown(name: Bytes): string {
    if (!this.seesSubjects && this.isOfSubject(name)) return "a feature sees only the input, now and the constants";
    if (name.spells("input") || indexIn(this.subjects, name) >= 0)
      return "the input and the subjects are not maps: write a dot and a name after one, and != null in place of has()";
    if (this.confidential) return "unknown name";
    const field = `input.${name.toString()}`;
    return `unknown name ${name.quoted()}${hint(this.has(field) ? Bytes.of(field) : name, this.all)}`;
  }
}

/** All that has been read of a policy so far. */
export class Draft {
  policy: Policy = new Policy();
  fields: Field[] = [];
  subjects: Subject[] = [];
  features: FeaturePlan[] = [];
  secrets: Field[] = [];
  rules: PolicyRule[] = [];
  /** These four are in the order of the records. A feature's is `subject.name`. */
  fieldNames: Bytes[] = [];
  subjectNames: Bytes[];
  featureNames: Bytes[] = [];
  ruleNames: Bytes[] = [];
  /** Every action that the policy can give. */
  actions: Bytes[] = [];
  /** Each rule's condition, and each feature's expression. A mark has none. */
  conditions: Condition[] = [];
  expressions: (Expression | null)[] = [];
  /** Each feature's part of the document. */
  featureParts: DocumentNode[] = [];
  /** The feature that each slot holds, and the spelling of each slot that holds a name. */
  featureInSlot: Map<i32, i32> = new Map<i32, i32>();
  spellings: Map<i32, Spelling> = new Map<i32, Spelling>();
  respeller: Respeller = changetype<Respeller>(0);
  /** What is done with a checked expression counts against this, so that a stored policy never runs out of its own budget. */
  analysis: SideBudget = new SideBudget();
  names: Names;
  private events: Bytes[] = [Bytes.of("check")];
  private mentioned: Bytes[] = [];
  private cel: CelCompiler;
  /** The header, and then the lists. */
  private plan: Writer = new Writer(1020);

  constructor(public job: Compilation) {
    const subjectNames: Bytes[] = [];
    this.subjectNames = subjectNames;
    this.names = new Names(job.confidential, subjectNames);
    this.cel = new CelCompiler(job);
    this.plan.reserve(offsetof<Policy>());
    this.respeller = new Respeller(this.spellings);
  }

  /** Returns the feature that an expression is, or -1. */
  featureIn(node: Expr): i32 {
    return featureIn(this.featureInSlot, node);
  }

  /** Returns a slot after those of the input, all of which must have been declared. */
  newSlot(): i32 {
    this.policy.lastSlot = max(this.policy.lastSlot, this.job.out.input.count) + 1;
    return this.policy.lastSlot;
  }

  /** Adds a string to the program, and returns its offset. */
  text(text: Bytes): i32 {
    return addText(this.job, text);
  }

  /** Adds a list to the plan, and returns its offset. */
  numbers<T>(numbers: T[]): i32 {
    const offset = this.plan.length;
    for (let i = 0; i < numbers.length; i++) this.plan.put<T>(numbers[i]);
    return offset;
  }

  /** Whether the feature is among those that the rule resets. */
  resets(rule: PolicyRule, feature: i32): bool {
    for (let i = 0; i < rule.resetCount; i++)
      if (load<i32>(this.plan.addressOf(rule.resets + 4 * i)) === feature) return true;
    return false;
  }

  records<T>(records: T[]): i32 {
    const offset = this.plan.length;
    for (let i = 0; i < records.length; i++) this.plan.copy(changetype<usize>(records[i]), offsetof<T>());
    return offset;
  }

  /** Checks a part that is CEL text. YAML makes a boolean or a number of the simplest. */
  check(part: DocumentNode, wanted: CelType, what: string): Expression {
    const value = part.value;
    if (!value.is(Type.String) && !value.isBoolean && !value.isNumber) part.reject("it must be an expression in CEL");
    const checked = this.cel.check(value.is(Type.String) ? value.bytes : print(value), `${part.place}, `, this.names);
    const type = checked.root.type;
    if (!mayBe(type, wanted) || kindIn(type) === Kind.Null) part.reject(`it must be ${what}, not ${typeName(type)}`);
    this.analysis.swap();
    this.respeller.respell(checked.root);
    this.analysis.swap();
    return new Expression(part, checked);
  }

  /** Adds an expression to the program, and returns its offset. */
  emit(expression: Expression): i32 {
    const offset = this.job.out.here;
    this.cel.emit(expression.checked);
    return offset;
  }

  /** Returns the set of the events that a part names, which makes them known. */
  eventsIn(part: DocumentNode | null, otherwise: u64): u64 {
    if (!part) return otherwise;
    const items = part.oneOrMore(MAX_EVENTS, "events");
    let set: u64 = 0;
    for (let i = 0; i < items.length; i++) {
      const name = items[i].word();
      if (indexIn(this.events, name) < 0) part.limit(this.events.push(name), MAX_EVENTS, "events in a policy");
      set |= (<u64>1) << indexIn(this.events, name);
    }
    return set;
  }

  /** Returns the set of the actions that a part names, or of all. */
  actionsIn(part: DocumentNode | null): u64 {
    if (!part) return u64.MAX_VALUE;
    const items = part.oneOrMore(MAX_MENTIONED, "actions");
    let set: u64 = 0;
    for (let i = 0; i < items.length; i++) {
      const name = items[i].word();
      if (indexIn(this.actions, name) < 0)
        items[i].reject(`neither a rule nor the default gives the action${part.naming(name, this.actions)}`);
      if (indexIn(this.mentioned, name) < 0)
        part.limit(this.mentioned.push(name), MAX_MENTIONED, "actions in keep and log");
      set |= this.actionBit(name);
    }
    return set;
  }

  /** The default action is the first. */
  get defaultBit(): u64 {
    return this.actionBit(this.actions[0]);
  }

  /** Returns an action as a member of a set. It is right only after every `actionsIn`. */
  actionBit(name: Bytes): u64 {
    const index = indexIn(this.mentioned, name);
    return (<u64>1) << (index < 0 ? MAX_MENTIONED : index);
  }

  /** Adds the plan, which must be the program's last node. */
  finish(): void {
    const policy = this.policy;
    const events: i32[] = [];
    for (let i = 0; i < this.events.length; i++) events.push(this.text(this.events[i]));
    policy.events = this.numbers<i32>(events);
    policy.eventCount = events.length;
    policy.fields = this.records<Field>(this.fields);
    policy.fieldCount = this.fields.length;
    policy.subjects = this.records<Subject>(this.subjects);
    policy.subjectCount = this.subjects.length;
    for (let i = 0; i < this.features.length; i++)
      this.features[i].distance = this.plan.length + <i32>offsetof<FeaturePlan>() * i;
    policy.features = this.records<FeaturePlan>(this.features);
    policy.featureCount = this.features.length;
    policy.secrets = this.records<Field>(this.secrets);
    policy.secretCount = this.secrets.length;
    policy.rules = this.records<PolicyRule>(this.rules);
    policy.ruleCount = this.rules.length;
    memory.copy(this.plan.addressOf(0), changetype<usize>(policy), offsetof<Policy>());
    this.text(this.plan.bytes());
  }
}
