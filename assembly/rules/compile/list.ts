// The list syntax: [operator, argument...].

import { Type, Value } from "../../json/value";
import { findOperator, listOperators, Op, Operator } from "../ops";
import { globToRegex } from "../patterns";
import { Compiler } from "./compiler";

export class ListCompiler extends Compiler {
  private operators: Operator[] = listOperators();

  compile(root: Value): void {
    if (!root.is(Type.Array)) this.reject(root, "a rule in the list syntax is an array");
    this.expression(root);
  }

  private expression(node: Value): void {
    if (node.is(Type.Array)) this.call(node);
    else if (node.is(Type.Object))
      this.reject(node, "the list syntax has no objects; for JsonLogic, add DIALECT jsonlogic");
    else this.out.literal(node);
  }

  private call(list: Value): void {
    const name = list.first;
    if (!list.length || !name.is(Type.String)) this.reject(list, "a list must start with the name of an operator");
    const found = findOperator(this.operators, name.bytes);
    if (!found) this.reject(name, "unknown operator", name);
    const operator = found as Operator;
    const count = list.length - 1;
    if (count < operator.least || count > operator.most) this.reject(name, this.countProblem(operator), name);

    let argument = name.next;
    const namesField = argument.is(Type.String);
    if (operator.op === Op.Field) {
      if (!namesField) this.reject(name, "a field's name must be a literal string");
      this.out.unary(Op.Field, argument);
      return;
    }
    const call = this.out.begin(operator.op, count);
    for (let i = 0; i < count; i++) {
      if (i === 1 && argument.is(Type.String)) this.checkPattern(operator.op, argument);
      // A separator is usually text, so even STRICT does not insist that it names a field.
      if (i === 0 && namesField)
        this.out.unary(this.strict && operator.op !== Op.Join ? Op.Field : Op.FieldOrText, argument);
      else this.expression(argument);
      argument = argument.next;
    }
    this.out.end(call);
  }

  private checkPattern(op: Op, pattern: Value): void {
    if (op !== Op.Regex && op !== Op.Glob) return;
    const problem = this.patterns.problemWith(op === Op.Glob ? globToRegex(pattern.bytes) : pattern.bytes);
    if (problem) this.reject(pattern, problem, pattern);
  }
}
