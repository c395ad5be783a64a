// The checker's part that finds a call's overloads, and folds it or shows it to their hooks.

import { Bytes } from "../../../abi/bytes";
import { print } from "../../../json/print";
import { Type, Value } from "../../../json/value";
import { Failure } from "../../failure";
import { Patterns } from "../../patterns";
import { arithmetic, arithmeticKind, negative } from "./arithmetic";
import { Arguments, functionCalled, Hook, MAX_ARGUMENTS, Overload, Site } from "./declarations";
import { describeMismatch, invoke } from "./dispatch";
import { Environment } from "./environment";
import { indexList, indexMap, isInList, joinLists } from "./maps";
import { fromRe2 } from "./regex";
import { Source } from "./source";
import { equality } from "./standard";
import { Expr, Form } from "./syntax";
import { CelType, commonType, elementOf, isNumeric, Kind, kindIn, listOf, mayBe, mayEqual, typeOfValue } from "./types";

const UNSUITED: CelType = -1;

function unsupportedFeature(name: Bytes): string | null {
  if (name.spells("uint")) return "unsigned integers";
  if (name.spells("bytes")) return "bytes";
  const isOptional = name.spells("orValue") || name.spells("hasValue") || name.spells("optMap");
  return isOptional || name.spells("optFlatMap") || name.startsWith(Bytes.of("optional.")) ? "optionals" : null;
}

function textOf(value: Value): Bytes | null {
  return value.is(Type.String) ? value.bytes : value.isBoolean || value.is(Type.Integer) ? print(value) : null;
}

/** The base of the checker, which resolves calls to their overloads and folds those of constants. */
export class CallChecker {
  /** How many operators around the node at hand could pass over its error. */
  protected guards: i32 = 0;

  constructor(
    public source: Source,
    protected environment: Environment | null,
    public patterns: Patterns,
    /** Whether the program is for EXPLAIN, in which case calls stay as they were written. */
    public explains: bool,
  ) {}

  /** Refuses the rule, unless the error could be harmless, in which case it returns. */
  refuse(at: i32, why: string, quote: Bytes | null = null): void {
    if (this.environment || !this.guards) this.source.reject(at, why, quote);
  }

  protected fold(node: Expr, result: Value): void {
    if (result.failed) {
      const detail = Failure.of(result).detail;
      let at = node.at;
      for (let i = 0; i < node.args.length; i++) if (node.args[i].value === detail) at = node.args[i].start;
      this.refuse(at, Failure.of(result).why, detail ? textOf(detail) : null);
      return;
    }
    node.settle(result);
  }

  protected runHook(hook: Hook | null, node: Expr): void {
    if (hook) hook(new CallSite(node, this));
  }

  /** Returns the type of the result, which some overloads' declarations cannot give in full, or `UNSUITED`. */
  private resultOf(overload: Overload, args: Expr[]): CelType {
    for (let i = 0; i < args.length; i++) if (!mayBe(args[i].type, overload.parameter(i))) return UNSUITED;
    const does = overload.implementation;
    const left = args[0].type;
    const right = args[args.length - 1].type;
    if (does === equality) return !this.environment || mayEqual(left, right) ? Kind.Bool : UNSUITED;
    if (does === isInList) return !this.environment || mayEqual(left, elementOf(right)) ? Kind.Bool : UNSUITED;
    if (does === indexList || does === indexMap) return elementOf(left);
    if (does === joinLists) return left && right ? listOf(commonType(elementOf(left), elementOf(right))) : Kind.List;
    if (does === negative) return isNumeric(kindIn(left)) ? kindIn(left) : Kind.Number;
    if (does !== arithmetic) return overload.result;
    const kind = arithmeticKind(overload.variant, kindIn(left), kindIn(right));
    return kind === Kind.Null ? UNSUITED : kind;
  }

  private refuseUnknown(node: Expr): void {
    const feature = unsupportedFeature(node.name);
    if (feature) this.source.reject(node.at, `${feature} are not supported`);
    this.refuse(node.at, "unknown function", node.name);
    node.become(Form.Unknown, node.name);
  }

  private refuseMismatch(node: Expr): void {
    const types = node.args.map<CelType>((argument: Expr) => argument.type);
    const role = node.hasReceiver ? " of the method" : " of";
    const why = describeMismatch(types.slice(0, 2 * MAX_ARGUMENTS));
    this.refuse(node.at, this.source.confidential ? why : why + role, node.name);
    if (node.args.length > MAX_ARGUMENTS) node.become(Form.Unknown, node.name);
  }

  /** Finds the overloads of a call whose arguments have been checked. */
  resolve(node: Expr): void {
    const args = node.args;
    node.index = functionCalled(node.name);
    if (!node.index) {
      this.refuseUnknown(node);
      return;
    }
    let type = UNSUITED;
    let hook: Hook | null = null;
    let folds = true;
    for (let overload: Overload | null = Overload.numbered(node.index); overload; overload = overload.next) {
      if (overload.count !== args.length || overload.hasReceiver !== node.hasReceiver) continue;
      const result = this.resultOf(overload, args);
      if (result === UNSUITED) continue;
      type = type === UNSUITED ? result : commonType(type, result);
      folds = folds && overload.folds;
      if (!hook) hook = overload.hook;
    }
    if (type === UNSUITED) {
      this.refuseMismatch(node);
      return;
    }
    node.type = type;
    for (let i = 0; i < args.length; i++) folds = folds && args[i].form === Form.Constant;
    if (!folds) {
      this.runHook(hook, node);
      return;
    }
    const values = new Arguments();
    values.count = args.length;
    for (let i = 0; i < args.length; i++) values.put(i, args[i].value as Value);
    this.fold(node, invoke(node.index, node.hasReceiver, values));
  }
}

class CallSite extends Site {
  constructor(
    node: Expr,
    private checker: CallChecker,
  ) {
    super(node);
  }

  refuse(index: i32, why: string): void {
    const value = this.constant(index);
    this.checker.refuse(this.node.args[index].start, why, value ? textOf(value) : null);
  }

  checkPattern(index: i32): void {
    const problem = this.checker.patterns.problemWith(fromRe2((this.constant(index) as Value).bytes));
    if (problem) this.refuse(index, problem);
  }

  literal(value: Value): Expr {
    const node = new Expr(Form.Constant, this.node.name, this.node.at);
    node.value = value;
    node.type = typeOfValue(value);
    return node;
  }

  replace(name: string, args: Expr[]): void {
    if (this.checker.explains) return;
    const node = this.node;
    node.become(Form.Call, Bytes.of(name));
    node.args = args;
    node.index = functionCalled(node.name);
    node.hasReceiver = Overload.numbered(node.index).hasReceiver;
  }
}
