// REDISRULE.DECIDE: counters and secrets become fields of the input, the rule decides, and the bumps are stored.

import { allocate, conceal } from "../abi/arena";
import { sameBytes } from "../abi/bytes";
import { fail, failLimit, failWith } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { addTo } from "../counter/commands";
import { Counter, Shape } from "../counter/decay";
import { readInterval } from "../counter/options";
import { loadCounter, saveCounter } from "../counter/store";
import { loadString } from "../crypto/string-store";
import { resetBudget } from "../json/budget";
import { parse } from "../json/parse";
import { print } from "../json/print";
import { Type, Value } from "../json/value";
import { Args, once } from "../redis/args";
import { Command } from "../redis/command";
import { Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { storedProgram } from "./apply";
import { truthy } from "./evaluate/coerce";
import { checkInputSize, parseInput, run } from "./evaluate/run";
import { readDialect } from "./manage";
import { Dialect } from "./program";
import { inlineProgram } from "./programs";

const MAX_BINDINGS = 64;
const MAX_NAME = 1024;

const enum Source {
  Counter,
  Bump,
  Secret,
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
  key: Text = Text.at(0);
  /** For a bump: its settings and then its result, or null once a later bump of the key has taken that over. */
  counter: Counter | null = null;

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
  private now: i64 = host.clock_now();
  /** Of the input and the secrets together. */
  private size: i64 = 0;
  private bindings: usize = allocate(4 * MAX_BINDINGS);
  private count: i32 = 0;
  private commit: Commit = Commit.Unstated;
  dialect: Dialect = Dialect.Unstated;
  strict: bool = false;
  hasSecrets: bool = false;

  constructor(args: Args) {
    args.preload();
    while (args.remaining) {
      const word = args.word();
      if (word.is("BUMP")) this.add(Binding.read(args, Source.Bump, "BUMP", this.now));
      else if (word.is("COUNTER")) this.add(Binding.read(args, Source.Counter, "COUNTER", this.now));
      else if (word.is("SECRET")) this.add(Binding.read(args, Source.Secret, "SECRET", this.now));
      else if (word.is("COMMIT")) {
        once(this.commit !== Commit.Unstated, "COMMIT");
        const when = args.word("COMMIT");
        this.commit = when.is("IFTRUE") ? Commit.IfTrue : when.is("IFFALSE") ? Commit.IfFalse : Commit.Always;
        if (this.commit === Commit.Always && !when.is("ALWAYS")) fail("COMMIT must be ALWAYS, IFTRUE or IFFALSE");
      } else if (word.is("DIALECT")) {
        once(this.dialect !== Dialect.Unstated, "DIALECT");
        this.dialect = readDialect(args);
      } else if (word.is("STRICT")) this.strict = true;
      else fail(`unknown keyword ${word.quoted()}`);
    }
  }

  private add(binding: Binding): void {
    if (this.count === MAX_BINDINGS) failLimit(`REDISRULE.DECIDE takes at most ${MAX_BINDINGS} bindings`);
    if (binding.source === Source.Secret) this.hasSecrets = true;
    store<Binding>(this.bindings + 4 * this.count++, binding);
  }

  private binding(index: i32): Binding {
    return load<Binding>(this.bindings + 4 * index);
  }

  /** A caller who writes the rule could have it return the secret. */
  requireOwnAccess(): void {
    for (let i = 0; i < this.count; i++) {
      const key = this.binding(i).key;
      if (this.binding(i).source === Source.Secret && !Command.named("CRYPTO.GET").add(key).permitted())
        failWith(`NOPERM a plain inline rule needs permission to run CRYPTO.GET on ${key.quoted()}`);
    }
  }

  private secret(key: Text): Value {
    const plain = loadString(key, Mode.Read);
    if (!plain) return Value.null;
    this.size += plain.length;
    checkInputSize(this.size);
    conceal();
    const parsed = parse(plain, <i32>plain.length);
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
    if (!bumpedBefore) live = loadCounter(binding.key, Mode.Write, this.now);
    if (live && live.level > 0) binding.counter = live;
    const counter = binding.counter as Counter;
    addTo(counter, binding.amount, "BUMP amount");
    return Value.float(counter.level);
  }

  private valueOf(binding: Binding): Value {
    if (binding.source === Source.Bump) return this.bump(binding);
    if (binding.source === Source.Secret) return this.secret(binding.key);
    const counter = loadCounter(binding.key, Mode.Read, this.now);
    return Value.float(counter ? counter.level : 0);
  }

  /** The caller's input, with the bindings over it. */
  bind(text: Text): Value {
    const sent = parseInput(text);
    if (!this.count) return sent;
    if (!sent.is(Type.Object)) fail("invalid input: it must be a JSON object");
    this.size = text.length;
    const input = Value.object(sent.length + this.count);
    for (let i = 0; i < sent.length; i++)
      if (!this.isBelowBinding(sent.nameAt(i))) input.define(sent.nameAt(i), sent.valueAt(i));
    for (let i = 0; i < this.count; i++) input.define(this.binding(i).name, this.valueOf(this.binding(i)));
    return input;
  }

  /** The list syntax tries a whole name first, so a field "card.limit" would stand in for that path into "card". */
  private isBelowBinding(name: Value): bool {
    for (let i = 0; i < this.count; i++) {
      const bound = this.binding(i).name;
      if (
        name.length > bound.length &&
        load<u8>(name.start + bound.length) === 0x2e &&
        sameBytes(name.start, bound.start, bound.length)
      )
        return true;
    }
    return false;
  }

  storeBumps(result: Value): void {
    if (this.commit >= Commit.IfTrue && truthy(result) !== (this.commit === Commit.IfTrue)) return;
    for (let i = 0; i < this.count; i++) {
      const counter = this.binding(i).counter;
      if (counter) saveCounter(this.binding(i).key, counter, "dc.incr");
    }
  }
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
  if (isInline && !program.confidential) decision.requireOwnAccess();
  const result = run(program, decision.bind(input), decision.hasSecrets);
  const reply = print(result);
  decision.storeBumps(result);
  Reply.bytes(reply);
}
