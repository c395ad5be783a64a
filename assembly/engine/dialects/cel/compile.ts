// Emits checked CEL expressions.

import { Bytes } from "../../../abi/bytes";
import { failLimit } from "../../../abi/call";
import { HostBytes } from "../../../abi/host-bytes";
import { renewBudget } from "../../../json/budget";
import { ROOT, Use } from "../../../json/selection";
import { NODE_SIZE, Type, Value } from "../../../json/value";
import { Compilation } from "../../compilation";
import { Context } from "../../context";
import { Emitter } from "../../emitter";
import { evaluateAll, Operation } from "../../evaluate";
import { Label, traceConstant } from "../../trace";
import { Checker, dotted } from "./checker";
import * as control from "./control";
import { Overload } from "./declarations";
import { callFunction, callMethod } from "./dispatch";
import { Environment } from "./environment";
import * as lookups from "./lookups";
import { isInList } from "./maps";
import { parseCel } from "./parser";
import { Source } from "./source";
import { equality, not, ordering } from "./standard";
import { Expr, Form } from "./syntax";

/** Folding, and the use of declared constants, can make more of them than the text holds. */
const MAX_CONSTANTS_SIZE = 32 << 20;

/** An expression that is ready to be emitted. */
export class Checked {
  constructor(
    /** The syntax tree, with its types, and with what is constant folded. */
    public root: Expr,
    public source: Source,
  ) {}
}

/** Checks and emits CEL. One serves all the expressions of a program. */
export class CelCompiler {
  private out: Emitter;
  private source: Source = changetype<Source>(0);
  /** The offsets of the shared constants that have been emitted, by their addresses. */
  private shared: Map<usize, i32> | null = null;
  private constantsSize: i32 = 0;

  constructor(private job: Compilation) {
    this.out = job.out;
  }

  /**
   * Parses and checks an expression. The place of an error starts with `prefix`, and goes on "column 6", or "line 2, column
   * 6" in a text of several lines. Without an environment, names are members of the input.
   */
  check(text: Bytes, prefix: string, environment: Environment | null): Checked {
    const source = new Source(text, this.job.reason, prefix, !environment, this.job.confidential);
    const root = parseCel(source);
    if (!environment) renewBudget();
    Context.begin(this.out.program, false);
    new Checker(source, environment, this.job.patterns, this.out.explains).check(root);
    return new Checked(root, source);
  }

  /** Adds one node, with all that it holds. */
  emit(checked: Checked): void {
    this.source = checked.source;
    this.expression(checked.root);
  }

  private expression(node: Expr): void {
    const out = this.out;
    if (node.form === Form.Name) this.input(node, node.name);
    else if (node.form === Form.Declared) out.field(lookups.readDeclared, 0, Value.string(node.name), node.index);
    else if (node.form === Form.Carried) out.end(out.begin(control.readCarried, 0, 0));
    else if (node.form === Form.Constant && out.explains && !node.args.length) {
      const shown = out.begin(traceConstant, 0, 1);
      this.data(node.value as Value);
      out.end(shown);
    } else {
      const shown = out.explains ? out.show(this.source.fragment(node.start, node.end), Label.Source) : 0;
      this.operation(node);
      out.end(shown);
    }
  }

  private operation(node: Expr): void {
    switch (node.form) {
      case Form.Constant:
        this.constant(node);
        break;
      case Form.Select:
      case Form.Has:
        this.field(node);
        break;
      case Form.And:
      case Form.Or:
        this.apply(control.connective, node.form === Form.And ? Type.False : Type.True, node.args);
        break;
      case Form.Conditional:
        this.apply(control.conditional, 0, node.args);
        break;
      case Form.Chain:
        this.apply(control.chain, 0, node.args);
        break;
      case Form.List:
        this.apply(evaluateAll, 0, node.args);
        break;
      case Form.Map:
        this.apply(control.makeMap, 0, node.args);
        break;
      case Form.Local:
        this.apply(control.readLocal, node.index, node.args);
        break;
      case Form.TypeName:
        this.apply(lookups.readType, node.index, node.args);
        break;
      case Form.Macro:
        this.macro(node);
        break;
      case Form.Unknown:
        this.out.field(lookups.unknownFunction, 0, Value.string(node.name), 0);
        break;
      default:
        this.call(node);
    }
  }

  private apply(operation: Operation, op: i32, args: Expr[]): i32 {
    const call = this.out.begin(operation, op, args.length);
    for (let i = 0; i < args.length; i++) this.expression(args[i]);
    this.out.end(call);
    return call;
  }

  /** Reads the name, of which only `needed`, a path that starts with it, is sure to be there. */
  private input(node: Expr, needed: Bytes): void {
    const path = node.name;
    const slot = this.out.input.addPath(needed);
    let hasDot = false;
    for (let length = 1; length <= path.length; length++) {
      if (length < path.length && path.at(length) !== 0x2e) continue;
      if (hasDot) this.out.input.add(ROOT, path.slice(0, length), Use.Whole);
      hasDot = true;
    }
    const operation = path.spells("now") ? lookups.readNow : lookups.readInput;
    this.out.field(operation, node.index, Value.string(path), needed === path ? slot : 0);
  }

  private field(node: Expr): void {
    const operand = node.args[0];
    const call = this.out.begin(node.form === Form.Has ? lookups.hasField : lookups.selectField, 0, 2);
    if (operand.form === Form.Name && !node.isQuoted) this.input(operand, dotted(operand.name, node.name));
    else this.expression(operand);
    this.out.literal(Value.string(node.name));
    this.out.end(call);
  }

  private call(node: Expr): void {
    const first = Overload.numbered(node.index);
    const does = first.implementation;
    if (does === not) {
      this.apply(control.negation, 0, node.args);
      return;
    }
    const call = this.apply(node.hasReceiver ? callMethod : callFunction, node.index, node.args);
    if (does === ordering || does === equality || does === isInList)
      this.out.shorten(call, this.out.slotOfFirst(call), first.variant);
  }

  private macro(node: Expr): void {
    const args = node.args;
    const name = node.name;
    let operation: Operation = control.filter;
    if (name.spells("all")) operation = control.all;
    else if (name.spells("exists")) operation = control.exists;
    else if (name.spells("exists_one")) operation = control.existsOne;
    const isMap = name.spells("map");
    const call = this.out.begin(operation, args[1].index, isMap ? 3 : 2);
    this.expression(args[0]);
    if (isMap && args.length === 3) this.out.literal(Value.boolean(true));
    for (let i = 2; i < args.length; i++) this.expression(args[i]);
    this.out.end(call);
  }

  private constant(node: Expr): void {
    const value = node.value as Value;
    if (node.isShared && value.isContainer) {
      if (!this.shared) this.shared = new Map<usize, i32>();
      const shared = this.shared as Map<usize, i32>;
      if (shared.has(value.address)) {
        const call = this.out.begin(lookups.readShared, 0, 1);
        this.out.literal(Value.integer(call - shared.get(value.address)));
        this.out.end(call);
        return;
      }
      shared.set(value.address, this.out.here);
    }
    this.data(value);
  }

  private data(value: Value): void {
    this.constantsSize += <i32>NODE_SIZE + (value.is(Type.String) ? value.length : 0);
    if (this.constantsSize > MAX_CONSTANTS_SIZE) failLimit("a rule's constants come to at most 32 MiB");
    if (!value.isContainer) {
      this.out.literal(value);
      return;
    }
    const container = this.out.beginData(value.type, value.length);
    const count = value.is(Type.Object) ? 2 * value.length : value.length;
    for (let i = 0; i < count; i++) this.data(value.item(i));
    this.out.end(container);
    this.out.hash(container);
  }
}

export function compileCel(source: HostBytes, job: Compilation): void {
  job.out.program.needsObject = true;
  const compiler = new CelCompiler(job);
  compiler.emit(compiler.check(source.read(), "", null));
}
