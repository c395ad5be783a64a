// JsonLogic: {"operator": arguments}.

import { HostBytes } from "../../../abi/host-bytes";
import { ROOT, Use } from "../../../json/selection";
import { Type, Value } from "../../../json/value";
import { compareExactly } from "../../comparisons";
import { Compilation } from "../../compilation";
import { Shortcut } from "../../evaluate";
import { INVALID_ARGUMENTS, UNKNOWN_OPERATOR } from "../../failure";
import { Iteration } from "../../logic";
import { isPath, LogicFrontEnd } from "../../logic-compiler";
import { Survey } from "../../needs";
import { findOperator, Operator } from "../../operators";
import { compareLoosely } from "./comparisons";
import { attempt, coalesce, iterate, mistake } from "./control";
import { readPath } from "./data";
import { apply } from "./functions";
import { noteVal } from "./needs";
import { logicOperators } from "./operators";
import { Op, SPREADS } from "./ops";

class LogicCompiler extends LogicFrontEnd {
  private operators: Operator[] = logicOperators();
  private array: Operator = new Operator("array", apply, Op.MakeArray);
  private invalid: Operator = new Operator("invalid", mistake, 0);
  /** How many calls of `try` are around this place. Inside one, a mistake is an error for the rule itself to catch. */
  private tries: i32 = 0;

  protected rule(root: Value): void {
    if (root.is(Type.Object) && root.length > 1) this.rejectMembers(root);
    this.expression(root);
  }

  private mistake(at: Value, type: string, why: string, name: Value | null): void {
    if (!this.tries) this.reject(at, `${type}: ${why}`, name);
    const call = this.begin(this.invalid, 1);
    this.out.literal(Value.text(type));
    this.end(call);
  }

  private rejectMembers(object: Value): void {
    this.mistake(object, UNKNOWN_OPERATOR, "an operation is an object of one member; wrap data in preserve", null);
  }

  private expression(node: Value): void {
    if (node.is(Type.Array) && this.hasObjects(node)) this.call(this.array, node.first, node.length);
    else if (!node.is(Type.Object)) this.out.constant(node);
    else if (node.length === 1) this.operation(node.first, node.first.next);
    else if (this.namesOperator(this.operators, node)) this.rejectMembers(node);
    else this.out.constant(node);
  }

  private operation(name: Value, operand: Value): void {
    const operator = findOperator(this.operators, name.bytes);
    if (operator) this.knownOperation(operator, name, operand);
    else if (name.bytes.spells("preserve")) this.out.constant(operand);
    else this.mistake(name, UNKNOWN_OPERATOR, "JsonLogic has no such operator", name);
  }

  private knownOperation(operator: Operator, name: Value, operand: Value): void {
    const operation = operator.operation;
    const op = <Op>operator.op;
    const listed = operand.is(Type.Array);
    const count = listed ? operand.length : 1;
    const first = listed ? operand.first : operand;
    const isFunction = operation === apply;
    const takesOneValue = op === Op.Falsy || op === Op.Truthy || op === Op.Throw || op === Op.Log;
    const spreads = operand.is(Type.Object) && isFunction && !takesOneValue;

    const survey = Survey.of(this.job);
    if (isFunction && op === Op.Var) this.surveyVar(first, count);
    if (survey && isFunction && op === Op.Val) noteVal(survey, first, count, this.scopes > 0);

    if (!listed && !isFunction && operation !== attempt && operation !== coalesce)
      this.mistake(name, INVALID_ARGUMENTS, "an array of arguments must follow the operator", name);
    else if (!spreads && count < operator.least)
      this.mistake(name, INVALID_ARGUMENTS, this.countProblem(operator), name);
    else if (
      operation === iterate &&
      (first.is(Type.Null) || (operator.op <= Iteration.Reduce && first.next.is(Type.Null)))
    )
      this.mistake(name, INVALID_ARGUMENTS, "null cannot be an argument of the operator", name);
    else if (isFunction && op === Op.Var && count === 1 && isPath(first)) this.field(readPath, first);
    else this.call(operator, first, count, spreads ? SPREADS : 0);
  }

  /** Notes what an operator that reads the data needs of the input. */
  private noteReads(op: Op, first: Value, count: i32): void {
    const input = this.out.input;
    if (op === Op.Val || op === Op.Exists) {
      // Anything but a name may climb out of a scope.
      if (!count || !first.is(Type.String)) input.readsAll = true;
      else if (!this.scopes) input.add(ROOT, first.bytes, Use.Whole);
    } else this.notePaths(first, op === Op.Var ? min(count, 1) : op === Op.Missing ? count : 0);
  }

  private call(operator: Operator, first: Value, count: i32, variant: i32 = 0): void {
    const operation = operator.operation;
    const op = <Op>operator.op;
    const reads = operation === apply && op >= Op.Var && op < Op.Falsy;
    const isIn = operation === apply && op === Op.In;
    if (reads) this.noteReads(op, first, count);
    const call = this.begin(operator, count, variant);
    if (operation === attempt) this.tries++;
    let argument = first;
    for (let i = 0; i < count; i++) {
      const opensScope = operation === iterate ? i === 1 : operation === attempt && i > 0;
      const offset = this.out.here;
      if (opensScope) this.scopes++;
      this.expression(argument);
      if (opensScope) this.scopes--;
      if (isIn && i === 1) this.out.hash(offset);
      argument = argument.next;
    }
    if (operation === attempt) this.tries--;
    this.end(call);

    if (!reads && this.out.fold(call)) return;
    if (isIn || operation === compareLoosely || operation === compareExactly)
      this.out.shorten(call, this.out.slotOfFirst(call), isIn ? Shortcut.Among : <Shortcut>operator.op);
  }
}

export function compileJsonLogic(source: HostBytes, job: Compilation): void {
  new LogicCompiler(job).compile(source);
}
