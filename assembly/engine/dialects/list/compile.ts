// The list syntax: [operator, argument...].

import { HostBytes } from "../../../abi/host-bytes";
import { nextDot } from "../../../json/members";
import { ROOT, Use } from "../../../json/selection";
import { Type, Value } from "../../../json/value";
import { compareExactly } from "../../comparisons";
import { Compilation } from "../../compilation";
import { Shortcut } from "../../evaluate";
import { JsonCompiler } from "../../json-compiler";
import { Survey } from "../../needs";
import { findOperator, Operator } from "../../operators";
import { globToRegex } from "../../patterns";
import { apply } from "./functions";
import { among, amongConstants, readField, readFieldOrText } from "./lookups";
import { listOperators } from "./operators";
import { Op } from "./ops";

function areScalars(first: Value, count: i32): bool {
  let node = first;
  for (let i = 0; i < count; i++) {
    if (node.isContainer) return false;
    node = node.next;
  }
  return true;
}

function isFunction(operator: Operator, op: Op): bool {
  return operator.operation === apply && operator.op === op;
}

class ListCompiler extends JsonCompiler {
  private operators: Operator[] = listOperators();

  protected rule(root: Value): void {
    if (!root.is(Type.Array)) this.reject(root, "a rule in the list syntax is an array");
    this.out.program.needsObject = true;
    this.expression(root);
  }

  private expression(node: Value): void {
    if (node.is(Type.Array)) this.list(node);
    else if (node.is(Type.Object))
      this.reject(node, "the list syntax has no objects; for JsonLogic, add DIALECT jsonlogic");
    else this.out.constant(node);
  }

  private list(list: Value): void {
    const name = list.first;
    if (!list.length || !name.is(Type.String)) this.reject(list, "a list must start with the name of an operator");
    const found = findOperator(this.operators, name.bytes);
    if (!found) this.reject(name, "unknown operator", name);
    const operator = found as Operator;
    const count = list.length - 1;
    if (count < operator.least || count > operator.most) this.reject(name, this.countProblem(operator), name);

    const first = name.next;
    if (operator.operation === readField) {
      if (!first.is(Type.String)) this.reject(name, "a field's name must be a literal string");
      this.field(first, true);
    } else if (operator.operation === among && !this.out.explains && areScalars(first.next, count - 1))
      this.amongConstants(operator, first, count - 1);
    else this.call(operator, first, count);
  }

  /** Emits the lookup of a field. A member of exactly that name comes before a path. */
  private field(name: Value, isRequired: bool): void {
    const end = name.start + name.length;
    if (nextDot(name.start, end) < end) this.out.input.add(ROOT, name.bytes, Use.Overrides);
    const survey = Survey.of(this.job);
    if (survey && !isRequired) {
      survey.name(ROOT, name.bytes);
      survey.path(ROOT, name.bytes);
    }
    this.out.field(isRequired ? readField : readFieldOrText, 0, name, this.out.input.addPath(name.bytes));
  }

  private firstArgument(operator: Operator, argument: Value): void {
    // A separator is usually text, so even STRICT does not insist that it names a field.
    if (argument.is(Type.String)) this.field(argument, this.job.strict && !isFunction(operator, Op.Join));
    else this.expression(argument);
  }

  private call(operator: Operator, first: Value, count: i32): void {
    const isPattern = isFunction(operator, Op.Regex) || isFunction(operator, Op.Glob);
    const call = this.begin(operator, count);
    this.firstArgument(operator, first);
    let argument = first.next;
    for (let i = 1; i < count; i++) {
      if (isPattern && argument.is(Type.String)) this.checkPattern(operator.op, argument);
      this.expression(argument);
      argument = argument.next;
    }
    this.end(call);
    if (!isPattern && this.out.fold(call)) return;
    if (operator.operation === compareExactly) this.out.shorten(call, this.out.slotOfFirst(call), operator.op);
  }

  private amongConstants(operator: Operator, first: Value, count: i32): void {
    const call = this.out.begin(amongConstants, 0, 2);
    this.firstArgument(operator, first);
    const array = this.out.beginData(Type.Array, count);
    let constant = first.next;
    for (let i = 0; i < count; i++) {
      this.out.literal(constant);
      constant = constant.next;
    }
    this.out.end(array);
    this.out.hash(array);
    this.out.end(call);
    this.out.shorten(call, this.out.slotOfFirst(call), Shortcut.Among);
  }

  private checkPattern(op: Op, pattern: Value): void {
    const problem = this.job.patterns.problemWith(op === Op.Glob ? globToRegex(pattern.bytes) : pattern.bytes);
    if (problem) this.reject(pattern, problem, pattern);
  }
}

export function compileList(source: HostBytes, job: Compilation): void {
  new ListCompiler(job).compile(source);
}
