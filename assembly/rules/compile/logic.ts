// JsonLogic: {"operator": arguments}.

import { Type, Value } from "../../json/value";
import { INVALID_ARGUMENTS, UNKNOWN_OPERATOR } from "../evaluate/failure";
import { FIRST_LOGIC_FUNCTION, findOperator, logicOperators, Op, Operator, SPREADS } from "../ops";
import { Compiler } from "./compiler";

export class LogicCompiler extends Compiler {
  private operators: Operator[] = logicOperators();
  /** Inside `try`, a mistake is an error for the rule itself to catch. */
  private tries: i32 = 0;
  /** Where the last search for an object stopped. */
  private searched: usize = 0;

  compile(root: Value): void {
    if (root.is(Type.Object) && root.length > 1) this.rejectMembers(root);
    this.expression(root);
  }

  private mistake(at: Value, type: string, why: string, name: Value | null): void {
    if (this.tries) this.out.unary(Op.Invalid, Value.text(type));
    else this.reject(at, `${type}: ${why}`, name);
  }

  private rejectMembers(object: Value): void {
    this.mistake(object, UNKNOWN_OPERATOR, "an operation is an object of one member; wrap data in preserve", null);
  }

  private expression(node: Value): void {
    if (node.is(Type.Array) && this.hasObjects(node)) this.call(Op.MakeArray, node.first, node.length);
    else if (!node.is(Type.Object)) this.out.literal(node);
    else if (node.length === 1) this.operation(node.first, node.first.next);
    else if (this.namesOperator(node)) this.rejectMembers(node);
    else this.out.literal(node);
  }

  /** Whether an operation may be among a flat array's descendants. Arrays are met in order, so no node is passed twice. */
  private hasObjects(array: Value): bool {
    let node = changetype<Value>(max(array.first.address, this.searched));
    while (node.address < array.next.address && !node.is(Type.Object)) node = node.first;
    this.searched = node.address;
    return node.address < array.next.address;
  }

  /** Two conditions in one object would otherwise be data, and so always true. */
  private namesOperator(object: Value): bool {
    let name = object.first;
    for (let i = 0; i < object.length; i++) {
      if (findOperator(this.operators, name.bytes)) return true;
      name = name.next.next;
    }
    return false;
  }

  private operation(name: Value, operand: Value): void {
    const operator = findOperator(this.operators, name.bytes);
    if (operator) this.knownOperation(operator, name, operand);
    else if (name.bytes.spells("preserve")) this.out.literal(operand);
    else this.mistake(name, UNKNOWN_OPERATOR, "JsonLogic has no such operator", name);
  }

  private knownOperation(operator: Operator, name: Value, operand: Value): void {
    const op = operator.op;
    const listed = operand.is(Type.Array);
    const count = listed ? operand.length : 1;
    const first = listed ? operand.first : operand;
    const takesOneValue = op === Op.Falsy || op === Op.Truthy || op === Op.Throw || op === Op.Log;
    const spreads = operand.is(Type.Object) && op >= FIRST_LOGIC_FUNCTION && !takesOneValue;
    const iterates = op >= Op.Map && op <= Op.None;

    if (!listed && op < FIRST_LOGIC_FUNCTION && op !== Op.Try && op !== Op.Coalesce)
      this.mistake(name, INVALID_ARGUMENTS, "an array of arguments must follow the operator", name);
    else if (!spreads && count < operator.least)
      this.mistake(name, INVALID_ARGUMENTS, this.countProblem(operator), name);
    else if (iterates && (first.is(Type.Null) || (op <= Op.Reduce && first.next.is(Type.Null))))
      this.mistake(name, INVALID_ARGUMENTS, "null cannot be an argument of the operator", name);
    else if (op === Op.Var && count === 1 && first.is(Type.String) && first.length) this.out.unary(Op.Path, first);
    else this.call(spreads ? op | SPREADS : op, first, count);
  }

  private call(op: Op, first: Value, count: i32): void {
    const call = this.out.begin(op, count);
    if (op === Op.Try) this.tries++;
    let argument = first;
    for (let i = 0; i < count; i++) {
      this.expression(argument);
      argument = argument.next;
    }
    if (op === Op.Try) this.tries--;
    this.out.end(call);
  }
}
