// JsonLogic as the package json-logic-js 2 evaluates it.

import { HostBytes } from "../../../abi/host-bytes";
import { Type, Value } from "../../../json/value";
import { Compilation } from "../../compilation";
import { decider } from "../../connectives";
import { Shortcut } from "../../evaluate";
import { UNKNOWN_OPERATOR } from "../../failure";
import { isPath, LogicFrontEnd } from "../../logic-compiler";
import { findOperator, Operator } from "../../operators";
import { iterate, NO_SUCH_OPERATOR, unknown } from "./control";
import { readPath } from "./data";
import { apply } from "./functions";
import { scriptOperators } from "./operators";
import { Op } from "./ops";
import { isLarge, undefinedValue } from "./values";

function roundLargeIntegers(root: Value): void {
  for (let node = root; node.address < root.next.address; node = node.first) {
    if (!isLarge(node)) continue;
    const rounded = node.asFloat;
    Value.at(node.address, Type.Float).asFloat = rounded;
  }
}

/** A shortcut compares integers exactly, which agrees with comparing doubles unless the constant is large. */
function hasLargeNumber(constant: Value): bool {
  for (let node = constant; node.address < constant.next.address; node = node.first) if (isLarge(node)) return true;
  return false;
}

/** Returns the operation's shortcut, or `Read` if there is none. */
function shortcutOf(op: Op): Shortcut {
  if (op < Op.Equal) return <i32>op;
  if (op === Op.Equal || op === Op.Identical) return Shortcut.Equal;
  return op === Op.NotEqual || op === Op.NotIdentical ? Shortcut.NotEqual : Shortcut.Read;
}

/** Returns the last name of a flat object whose members all have one name. Any other object is data, and gives null. */
function operatorName(object: Value): Value | null {
  if (!object.length) return null;
  let name = object.first;
  for (let i = 1; i < object.length; i++) {
    name = name.next.next;
    if (!name.bytes.equals(object.first.bytes)) return null;
  }
  return name;
}

class ScriptCompiler extends LogicFrontEnd {
  private operators: Operator[] = scriptOperators();
  private array: Operator = new Operator("array", apply, Op.MakeArray);
  private invalid: Operator = new Operator("invalid", unknown, 0);
  /** How many of the calls around this place may leave it unevaluated. */
  private branches: i32 = 0;

  protected rule(root: Value): void {
    roundLargeIntegers(root);
    this.expression(root);
  }

  private expression(node: Value): void {
    const name = node.is(Type.Object) ? operatorName(node) : null;
    if (name) this.operation(name, name.next);
    // Each evaluation of an array makes one that is identical to no other, and an iteration has many.
    else if (node.is(Type.Array) && (this.scopes || this.hasObjects(node)))
      this.call(this.array, node.first, node.length);
    else if (node.is(Type.Object) && this.job.strict && this.namesOperator(this.operators, node))
      this.reject(node, `${UNKNOWN_OPERATOR}: an operation is an object of one member`);
    else this.out.constant(node);
  }

  private operation(name: Value, operand: Value): void {
    const operator = findOperator(this.operators, name.bytes);
    const count = operand.is(Type.Array) ? operand.length : 1;
    const first = operand.is(Type.Array) ? operand.first : operand;
    if (!operator) this.unknownOperation(name);
    else if (operator.operation === iterate) this.iteration(operator, first, count);
    else if (operator.operation === decider && !count) this.out.constant(undefinedValue());
    else if (operator.op === Op.Var) this.lookup(operator, first, count);
    else if (operator.op === Op.In && count === 2 && first.next.is(Type.Array)) this.membership(operator, first);
    else this.call(operator, first, count);
  }

  /** Emits a call of an unknown operator, which is refused now if every evaluation would reach it. */
  private unknownOperation(name: Value): void {
    if (!this.branches || this.job.strict) this.reject(name, `${UNKNOWN_OPERATOR}: ${NO_SUCH_OPERATOR}`, name);
    const call = this.begin(this.invalid, 1);
    this.out.literal(name);
    this.end(call);
  }

  private iteration(operator: Operator, first: Value, count: i32): void {
    const call = this.begin(operator, operator.least);
    let argument = first;
    for (let i = 0; i < operator.least; i++) {
      const isBody = <i32>(i === 1);
      this.scopes += isBody;
      this.branches += isBody;
      if (i < count) {
        this.expression(argument);
        argument = argument.next;
      } else this.out.constant(i < 2 ? undefinedValue() : Value.null);
      this.scopes -= isBody;
      this.branches -= isBody;
    }
    this.end(call);
  }

  private lookup(operator: Operator, first: Value, count: i32): void {
    this.surveyVar(first, count);
    if (count === 1 && isPath(first)) this.field(readPath, first);
    else this.call(operator, first, count);
  }

  private membership(operator: Operator, part: Value): void {
    const call = this.begin(operator, 2);
    this.expression(part);
    const offset = this.out.here;
    const isConstant = !this.hasObjects(part.next);
    if (isConstant) {
      this.out.constant(part.next);
      this.out.hash(offset);
      this.out.nodeAt(call).op = <u8>Op.InConstant;
    } else this.expression(part.next);
    this.end(call);
    if (isConstant && !hasLargeNumber(part.next)) this.out.shorten(call, this.out.slotOfFirst(call), Shortcut.Among);
  }

  private call(operator: Operator, first: Value, count: i32): void {
    const isFunction = operator.operation === apply;
    const op = <Op>operator.op;
    const reads = op >= Op.Var && op <= Op.MissingSome;
    if (reads) this.notePaths(first, op === Op.Var ? min(count, 1) : op === Op.Missing ? count : 0);
    const call = this.begin(operator, count);
    let argument = first;
    for (let i = 0; i < count; i++) {
      const isBranch = <i32>(i > 0 && !isFunction);
      this.branches += isBranch;
      this.expression(argument);
      this.branches -= isBranch;
      argument = argument.next;
    }
    this.end(call);

    if (reads || this.out.fold(call) || !isFunction || count !== 2) return;
    const shortcut = shortcutOf(op);
    if (shortcut && !isLarge(this.out.nodeAt(call).first.next))
      this.out.shorten(call, this.out.slotOfFirst(call), shortcut);
  }
}

export function compileJsonLogicJs(source: HostBytes, job: Compilation): void {
  new ScriptCompiler(job).compile(source);
}
