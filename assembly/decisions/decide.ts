// REDISRULE.DECIDE: counters and secrets become fields of the input, the rule decides, and the bumps are stored.

import { allocate, conceal } from "../abi/arena";
import { fail, failLimit, failWith } from "../abi/call";
import { INVALID_INPUT, RULE_FAILED } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import { readInterval } from "../counter/options";
import { loadCounter, saveCounter } from "../counter/store";
import { OVERHEAD } from "../crypto/envelope";
import { openValue } from "../crypto/values";
import { truthy } from "../engine/coerce";
import { followProperties } from "../engine/dialects/jsonlogic-js/data";
import { Dialect, Program } from "../engine/program";
import { checkInputSize, parseInput, run } from "../engine/run";
import { renewBudget, resetBudget } from "../json/budget";
import { follow, nextDot } from "../json/members";
import { parse } from "../json/parse";
import { print } from "../json/print";
import { Type, Value } from "../json/value";
import { Args, once } from "../redis/args";
import { Carrier, Command, requireCarrier } from "../redis/command";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { readDialect } from "../rules/manage";
import { inlineProgram, inlineRule, storedProgram, wasForgeable } from "../rules/programs";
import { refuseIfRuleId, requireRule } from "../rules/store";
import { needsOf, parsePaths, refuseNeeded, UNDEFINED } from "../rules/undefined";
import { Counter, Shape } from "../values/decay";
import { asOnPaper, charge } from "../values/levels";
import { BoundNames } from "./bound-names";

const MAX_BINDINGS = 64;
const MAX_NAME = 1024;

const enum Source {
  Counter,
  Bump,
  Secret,
  SecretText,
}

const enum Commit {
  Unstated,
  Always,
  IfTrue,
  IfFalse,
}

@unmanaged
class Binding {
  amount: f64 = 0;
  source: Source = Source.Counter;
  name: Value = Value.null;
  key: HostBytes = HostBytes.at(0);
  /** A bump's settings and then its result. It is null once a later bump of the key has taken that over. */
  counter: Counter | null = null;
  /** The bound value, or null for a missing secret that a strict rule is to find missing. */
  value: Value | null = null;

  get isSecret(): bool {
    return this.source >= Source.Secret;
  }

  static read(args: Args, source: Source, keyword: string, now: i64): Binding {
    const binding = changetype<Binding>(allocate(offsetof<Binding>()));
    binding.source = source;
    binding.name = Value.string(args.head(keyword, MAX_NAME + 1));
    if (binding.name.length > MAX_NAME) failLimit(`a field's name is at most ${MAX_NAME} bytes`);
    binding.key = args.next(keyword);
    binding.counter = null;
    if (source === Source.Bump) {
      binding.amount = args.number("BUMP amount");
      const rate = args.number("BUMP rate");
      binding.counter = Counter.create(Shape.Step, rate, readInterval(args, "BUMP interval"), now);
    }
    return binding;
  }
}

@unmanaged
class Decision {
  private now: i64 = clock_now();
  /** The size of the input and the secrets together. */
  private size: i64 = 0;
  private bindings: usize = allocate(4 * MAX_BINDINGS);
  private count: i32 = 0;
  private commit: Commit = Commit.Unstated;
  dialect: Dialect = Dialect.Unstated;
  strict: bool = false;
  hasSecrets: bool = false;
  undefinedPaths: HostBytes | null = null;

  constructor(args: Args) {
    args.preload();
    while (args.remaining) {
      const word = args.word();
      if (word.is("BUMP")) this.add(Binding.read(args, Source.Bump, "BUMP", this.now));
      else if (word.is("COUNTER")) this.add(Binding.read(args, Source.Counter, "COUNTER", this.now));
      else if (word.is("SECRET")) this.add(Binding.read(args, Source.Secret, "SECRET", this.now));
      else if (word.is("SECRETTEXT")) this.add(Binding.read(args, Source.SecretText, "SECRETTEXT", this.now));
      else if (word.is("COMMIT")) {
        once(this.commit !== Commit.Unstated, "COMMIT");
        const when = args.word("COMMIT");
        this.commit = when.is("IFTRUE") ? Commit.IfTrue : when.is("IFFALSE") ? Commit.IfFalse : Commit.Always;
        if (this.commit === Commit.Always && !when.is("ALWAYS")) fail("COMMIT must be ALWAYS, IFTRUE or IFFALSE");
      } else if (word.is("DIALECT")) {
        once(this.dialect !== Dialect.Unstated, "DIALECT");
        this.dialect = readDialect(args);
      } else if (word.is("STRICT")) this.strict = true;
      else if (word.is(UNDEFINED)) {
        once(this.undefinedPaths !== null, UNDEFINED);
        this.undefinedPaths = args.next(UNDEFINED);
      } else fail(`unknown keyword ${word.quoted()}`);
    }
  }

  private add(binding: Binding): void {
    if (this.count === MAX_BINDINGS) failLimit(`REDISRULE.DECIDE takes at most ${MAX_BINDINGS} bindings`);
    if (binding.isSecret) this.hasSecrets = true;
    store<Binding>(this.bindings + 4 * this.count++, binding);
  }

  private binding(index: i32): Binding {
    return load<Binding>(this.bindings + 4 * index);
  }

  /**
   * Fails unless the caller may run CRYPTO.GET on each secret. A caller who writes the rule could have it return the
   * secret.
   */
  requireOwnAccess(rule: string): void {
    for (let i = 0; i < this.count; i++) {
      const key = this.binding(i).key;
      if (this.binding(i).isSecret && !Command.named("CRYPTO.GET").add(key).permitted())
        failWith(`NOPERM ${rule} needs permission to run CRYPTO.GET on ${key.quoted()}`);
    }
  }

  private secret(binding: Binding): Value | null {
    if (!Key.openAs(binding.key, Mode.Read, Kind.String)) return null;
    // The size is checked before the value is decrypted, which makes a copy.
    checkInputSize(this.size + Key.length() - OVERHEAD);
    const plain = openValue(Key.value(), binding.key);
    this.size += plain.length;
    checkInputSize(this.size);
    conceal();
    const parsed = binding.source === Source.Secret ? parse(plain, <i32>plain.length) : null;
    return parsed ? parsed : Value.string(plain.read());
  }

  private bump(binding: Binding): Value {
    let live: Counter | null = null;
    let bumpedBefore = false;
    for (let i = 0; this.binding(i) !== binding; i++) {
      const earlier = this.binding(i);
      if (!earlier.counter || !earlier.key.equals(binding.key)) continue;
      live = earlier.counter;
      earlier.counter = null;
      bumpedBefore = true;
    }
    if (!bumpedBefore) {
      refuseIfRuleId(binding.key);
      live = loadCounter(binding.key, Mode.Write, this.now);
    }
    if (live && live.level > 0) binding.counter = live;
    const counter = binding.counter as Counter;
    charge(counter, binding.amount, "BUMP amount");
    counter.level = asOnPaper(counter.level, binding.amount);
    return Value.float(counter.level);
  }

  private valueOf(binding: Binding, strict: bool): Value | null {
    if (binding.source === Source.Bump) return this.bump(binding);
    if (binding.isSecret) {
      const secret = this.secret(binding);
      return secret || strict ? secret : Value.null;
    }
    const counter = loadCounter(binding.key, Mode.Read, this.now);
    return Value.float(counter ? asOnPaper(counter.level, 0) : 0);
  }

  /** Returns the caller's input, with the bindings over it. */
  bind(text: HostBytes, program: Program): Value {
    const sent = parseInput(text, program);
    if (!this.count) return sent;
    if (!sent.is(Type.Object)) INVALID_INPUT.failBecause("it must be a JSON object");
    this.size = text.length;
    // Parsing has its own bound on memory.
    renewBudget();
    const input = this.unbound(sent);
    for (let i = 0; i < this.count; i++) {
      const binding = this.binding(i);
      binding.value = this.valueOf(binding, program.strict);
      if (!binding.value) this.forgetEarlier(binding);
      if (!binding.value || <Dialect>program.dialect !== Dialect.List) refuseStandIn(sent, binding.name, program);
    }
    for (let i = 0; i < this.count; i++) {
      const value = this.binding(i).value;
      if (value) input.define(this.binding(i).name, value);
    }
    return input;
  }

  private boundNames(): BoundNames {
    const names = new BoundNames(this.count);
    for (let i = 0; i < this.count; i++) names.add(this.binding(i).name);
    return names;
  }

  /** Returns the paths to members that no binding replaces. */
  unboundPaths(paths: Value): Value {
    const names = this.boundNames();
    const kept = Value.array(paths.length);
    for (let i = 0; i < paths.length; i++) {
      const first = paths.item(i).item(0);
      if (first.isNumber || !names.covers(first)) kept.push(paths.item(i));
    }
    return kept;
  }

  /** Returns the members of a flat object that no binding replaces, with room for the bindings. */
  private unbound(sent: Value): Value {
    const names = inline.always(this.boundNames());
    const input = Value.object(sent.length + this.count);
    let name = sent.first;
    for (let i = 0; i < sent.length; i++) {
      if (!names.covers(name)) input.define(name, name.next);
      name = name.next.next;
    }
    return input;
  }

  /** The last binding of a name wins, even with no value. */
  private forgetEarlier(binding: Binding): void {
    for (let i = 0; this.binding(i) !== binding; i++)
      if (this.binding(i).name.bytes.equals(binding.name.bytes)) this.binding(i).value = null;
  }

  storeBumps(result: Value, dialect: Dialect): void {
    if (this.commit >= Commit.IfTrue) {
      if (dialect === Dialect.Cel && !result.isBoolean)
        RULE_FAILED.failBecause("COMMIT needs a CEL rule to give a boolean");
      if (truthy(result) !== (this.commit === Commit.IfTrue)) return;
    }
    for (let i = 0; i < this.count; i++) {
      const counter = this.binding(i).counter;
      if (counter && !counter.level) requireCarrier(Carrier.Del);
    }
    for (let i = 0; i < this.count; i++) {
      const counter = this.binding(i).counter;
      if (counter) saveCounter(this.binding(i).key, counter, "dc.incr");
    }
  }
}

/** A rule that takes a binding's dotted name for a path would read the caller's own value in its place. */
function refuseStandIn(sent: Value, name: Value, program: Program): void {
  const end = name.start + name.length;
  if (nextDot(name.start, end) === end) return;
  if (<Dialect>program.dialect === Dialect.JsonLogicJs ? followProperties(sent, name) : follow(sent, name))
    INVALID_INPUT.failBecause(`it has a value at ${name.bytes.quoted()}, which is the name of a binding`);
}

export function decide(args: Args): void {
  const form = args.word();
  const isInline = form.is("INLINE");
  if (!isInline && !form.is("RULE")) fail("the first argument must be RULE or INLINE");
  const rule = args.next();
  const input = args.next();
  const decision = new Decision(args);
  if (!isInline && (decision.dialect || decision.strict)) fail("DIALECT and STRICT are options of an INLINE rule");

  resetBudget();
  const program = isInline ? inlineProgram(rule, decision.dialect, decision.strict) : storedProgram(rule);
  if (isInline && !program.confidential) decision.requireOwnAccess("a plain inline rule");
  if (!isInline && wasForgeable) decision.requireOwnAccess("a plain rule in a hash");
  const paths = decision.undefinedPaths;
  if (paths) {
    const needs = needsOf(program, isInline ? inlineRule(rule, decision.dialect, decision.strict) : requireRule(rule));
    refuseNeeded(program, needs, decision.unboundPaths(parsePaths(paths)));
  }
  const result = run(program, decision.bind(input, program), decision.hasSecrets);
  const reply = print(result, program.hasOnlyDoubles);
  decision.storeBumps(result, <Dialect>program.dialect);
  Reply.bytes(reply);
}
