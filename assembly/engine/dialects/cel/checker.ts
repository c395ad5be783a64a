// Resolves names, gives each node its type, and works out what is constant, all in place.
//
// With an environment, whatever cannot succeed is refused. Without one, it is refused only where `&&`, `||` and `?:`
// could not pass over it; there it is left to fail when it is evaluated.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { member } from "../../../json/members";
import { Type, Value } from "../../../json/value";
import { CallChecker } from "./calls";
import { kindDenotedBy } from "./conversions";
import { functionCalled, searchHook } from "./declarations";
import { Environment } from "./environment";
import { mapFrom } from "./maps";
import { Expr, Form } from "./syntax";
import { CelType, commonType, elementOf, Kind, kindIn, kindOf, listOf, mapOf, mayBe, typeName } from "./types";

/** A longer run of fields is a path and then single steps, which bounds the work of finding names in it. */
const MAX_PATH_STEPS = 16;
const MAX_PATH_SIZE = 256;

export function dotted(left: Bytes, right: Bytes): Bytes {
  if (left.start + left.length + 1 === right.start) return Bytes.view(left.start, left.length + 1 + right.length);
  const out = new Writer(left.length + 1 + right.length);
  out.append(left);
  out.byte(0x2e);
  out.append(right);
  return out.bytes();
}

/** Walks a syntax tree, resolving its names and giving each node its type. */
export class Checker extends CallChecker {
  /** The variables of the macros around the node at hand. */
  private locals: Expr[] = [];
  /** The piece of a chain that was checked last. */
  private piece: Expr | null = null;

  check(node: Expr): void {
    switch (node.form) {
      case Form.Constant:
        node.type = kindOf(node.value as Value);
        break;
      case Form.Name:
      case Form.Select:
        if (!this.name(node)) this.select(node);
        break;
      case Form.Has:
        this.select(node);
        break;
      case Form.And:
      case Form.Or:
        this.connective(node);
        break;
      case Form.Conditional:
        this.conditional(node);
        break;
      case Form.List:
      case Form.Map:
        this.container(node);
        break;
      case Form.Macro:
        this.macro(node);
        break;
      case Form.Chain:
        this.chain(node);
        break;
      case Form.Carried:
        node.type = (this.piece as Expr).type;
        break;
      default:
        this.call(node);
    }
  }

  private localCalled(name: Expr): i32 {
    let depth = name.isQuoted ? -1 : this.locals.length - 1;
    while (depth >= 0 && !this.locals[depth].name.equals(name.name)) depth--;
    return depth;
  }

  /** Returns the node as a path, or null unless it is names with dots between them and the first is no macro's variable. */
  private pathOf(node: Expr): Bytes | null {
    if (node.form === Form.Name) return this.localCalled(node) < 0 ? node.name : null;
    if (node.form !== Form.Select || node.isQuoted || node.height > MAX_PATH_STEPS) return null;
    const parent = this.pathOf(node.args[0]);
    return parent && parent.length + node.name.length < MAX_PATH_SIZE ? dotted(parent, node.name) : null;
  }

  /** Resolves a name or a path. It returns false if the node is a field of something else. */
  private name(node: Expr): bool {
    const path = this.pathOf(node);
    if (!path) {
      if (node.form !== Form.Name) return false;
      node.form = Form.Local;
      node.index = this.localCalled(node);
      node.type = this.locals[node.index].type;
      return true;
    }
    if (node.form === Form.Select && this.denotesType(node, path)) return true;
    const environment = this.environment;
    if (environment) return this.declared(node, path, environment);
    node.become(Form.Name, path);
    return true;
  }

  private denotesType(node: Expr, path: Bytes): bool {
    const kind = kindDenotedBy(path);
    if (!kind) return false;
    node.become(Form.TypeName, path);
    node.index = kind;
    node.type = Kind.Type;
    return true;
  }

  private declared(node: Expr, path: Bytes, environment: Environment): bool {
    const found = environment.resolve(path);
    if (found) {
      node.become(found.value ? Form.Constant : Form.Declared, path);
      node.value = found.value;
      node.isShared = found.value !== null;
      node.index = found.slot;
      node.type = found.type;
      return true;
    }
    let root = node;
    while (root.form === Form.Select) {
      root = root.args[0];
      if (environment.resolve(this.pathOf(root) as Bytes)) return false;
    }
    if (!this.denotesType(node, path)) this.source.reject(root.at, environment.unknown(path));
    return true;
  }

  private select(node: Expr): void {
    const operand = node.args[0];
    this.check(operand);
    if (!mayBe(operand.type, Kind.Map)) this.refuse(node.at, `a field needs a map, not ${typeName(operand.type)}`);
    node.type = node.form === Form.Has ? Kind.Bool : kindIn(operand.type) === Kind.Map ? elementOf(operand.type) : 0;
    const map = operand.constant;
    if (node.form === Form.Has || !map || !map.is(Type.Object)) return;
    const found = member(map, Value.string(node.name));
    if (found) {
      node.settle(found);
      if (!node.type || !found.isContainer) node.type = kindOf(found);
    } else this.refuse(node.at, "the map lacks the key", node.name);
  }

  private condition(node: Expr): void {
    this.check(node);
    if (!mayBe(node.type, Kind.Bool)) this.refuse(node.start, `a bool was expected, not ${typeName(node.type)}`);
  }

  private connective(node: Expr): void {
    this.guards++;
    for (let i = 0; i < node.args.length; i++) this.condition(node.args[i]);
    this.guards--;
    node.type = Kind.Bool;
  }

  private conditional(node: Expr): void {
    this.condition(node.args[0]);
    this.guards++;
    this.check(node.args[1]);
    this.check(node.args[2]);
    this.guards--;
    const left = node.args[1].type;
    const right = node.args[2].type;
    if (this.environment && !mayBe(left, right) && left !== Kind.Null && right !== Kind.Null)
      this.refuse(node.at, `the branches have different types, ${typeName(left)} and ${typeName(right)}`);
    node.type = commonType(left, right);
  }

  private container(node: Expr): void {
    const args = node.args;
    const isMap = node.form === Form.Map;
    let element: CelType = Kind.Dyn;
    let isConstant = true;
    for (let i = 0; i < args.length; i++) {
      const item = args[i];
      this.check(item);
      isConstant = isConstant && item.form === Form.Constant;
      if (!isMap || i & 1) element = i > <i32>isMap ? commonType(element, item.type) : item.type;
    }
    node.type = isMap ? mapOf(element) : listOf(element);
    if (!isConstant) return;
    const items = Value.array(args.length);
    for (let i = 0; i < args.length; i++) items.push(args[i].value as Value);
    this.fold(node, isMap ? mapFrom(items) : items);
  }

  private macro(node: Expr): void {
    const args = node.args;
    const range = args[0];
    this.check(range);
    if (!mayBe(range.type, Kind.List) && !mayBe(range.type, Kind.Map))
      this.refuse(node.at, `a macro needs a list or a map, not ${typeName(range.type)}`);
    const variable = args[1];
    variable.form = Form.Local;
    variable.index = this.locals.length;
    variable.type = kindIn(range.type) === Kind.List ? elementOf(range.type) : Kind.Dyn;
    const last = args[args.length - 1];
    const isMap = node.name.spells("map");
    this.locals.push(variable);
    if (!isMap || args.length > 3) this.condition(args[2]);
    if (isMap) this.check(last);
    this.locals.pop();
    node.type = isMap ? listOf(last.type) : node.name.spells("filter") ? listOf(variable.type) : Kind.Bool;
    const list = range.constant;
    if (list && list.is(Type.Array) && node.name.spells("exists")) this.runHook(searchHook, node);
  }

  private chain(node: Expr): void {
    for (let i = 0; i < node.args.length; i++) {
      this.check(node.args[i]);
      this.piece = node.args[i];
      node.type = node.args[i].type;
    }
  }

  /** `type` and `list` are common names for members, so a name is a type only beside a call of `type`. */
  private preferType(node: Expr): void {
    if (node.form === Form.List) for (let i = 0; i < node.args.length; i++) this.preferType(node.args[i]);
    else if (node.form === Form.Name && this.localCalled(node) < 0) this.denotesType(node, node.name);
  }

  /** Makes `strings.quote(a)` the call of a function with that name. */
  private qualify(node: Expr): void {
    const space = this.pathOf(node.args[0]);
    if (!space) return;
    const name = dotted(space, node.name);
    if (!functionCalled(name) && !name.startsWith(Bytes.of("optional.of")) && !name.spells("optional.none")) return;
    node.name = name;
    node.hasReceiver = false;
    node.args = node.args.slice(1);
  }

  private call(node: Expr): void {
    if (node.form !== Form.Call) return;
    if (node.hasReceiver) this.qualify(node);
    const args = node.args;
    for (let i = 0; i < args.length; i++)
      if (args.length === 2 && args[1 - i].isCall("type", 1)) this.preferType(args[i]);
    for (let i = 0; i < args.length; i++) this.check(args[i]);
    if (node.isCall("type", 1) && args[0].form === Form.Name) args[0].index = kindDenotedBy(args[0].name);
    this.resolve(node);
  }
}
