// The query dialect: {"path": value or {"$operator": operand}}, as in MongoDB.

import { Bytes } from "../../../abi/bytes";
import { Text } from "../../../abi/text";
import { Writer } from "../../../abi/writer";
import { ROOT } from "../../../json/selection";
import { Type, Value } from "../../../json/value";
import { truthy } from "../../coerce";
import { Compilation } from "../../compilation";
import { Connective, connect, negation } from "../../connectives";
import { Shortcut } from "../../evaluate";
import { JsonCompiler } from "../../json-compiler";
import { Survey } from "../../needs";
import { findOperator, Operator } from "../../operators";
import { Op, queryTest } from "./tests";

/** In the order of `Op`. */
function queryOperators(): Operator[] {
  return [
    new Operator("$eq", queryTest, Op.HasEqual),
    new Operator("$ne", queryTest, Op.HasNoEqual),
    new Operator("$lt", queryTest, Op.HasLess),
    new Operator("$lte", queryTest, Op.HasAtMost),
    new Operator("$gt", queryTest, Op.HasGreater),
    new Operator("$gte", queryTest, Op.HasAtLeast),
    new Operator("$in", queryTest, Op.HasAmong),
    new Operator("$nin", queryTest, Op.HasNoneAmong),
    new Operator("$contains", queryTest, Op.HasPart),
    new Operator("$exists", queryTest, Op.HasValue),
    new Operator("$regex", queryTest, Op.HasMatch),
  ];
}

/** For the first tests of `Op`. */
const SHORTCUTS: StaticArray<i32> = [
  Shortcut.Equal,
  Shortcut.NotEqual,
  Shortcut.Less,
  Shortcut.AtMost,
  Shortcut.Greater,
  Shortcut.AtLeast,
  Shortcut.Among,
  Shortcut.NotAmong,
];

function isOperator(name: Value): bool {
  return name.length > 0 && load<u8>(name.start) === 0x24;
}

/** The operand of a flat object's member, found without giving the object a table. */
function operandOf(object: Value, operator: string): Value | null {
  let name = object.first;
  for (let i = 0; i < object.length; i++) {
    if (name.bytes.spells(operator)) return name.next;
    name = name.next.next;
  }
  return null;
}

function hasOperators(value: Value): bool {
  let name = value.first;
  for (let i = 0; value.is(Type.Object) && i < value.length; i++) {
    if (isOperator(name)) return true;
    name = name.next.next;
  }
  return false;
}

class QueryCompiler extends JsonCompiler {
  private operators: Operator[] = queryOperators();
  private and: Operator = new Operator("and", connect, Connective.And);
  private or: Operator = new Operator("or", connect, Connective.Or);
  private not: Operator = new Operator("not", negation, 0);

  protected rule(root: Value): void {
    this.query(root, root);
  }

  /** Opens an `and`, unless it would have one argument. */
  private beginAll(count: i32): i32 {
    return count > 1 ? this.begin(this.and, count) : 0;
  }

  /** `owner` is where to point if the query is no object. */
  private query(query: Value, owner: Value): void {
    if (!query.is(Type.Object)) this.reject(owner, "a query must be an object");
    if (!query.length) this.out.constant(Value.boolean(true));
    const all = this.beginAll(query.length);
    let name = query.first;
    for (let i = 0; i < query.length; i++) {
      if (isOperator(name)) this.connective(name, name.next);
      else if (hasOperators(name.next)) this.conditions(name, name.next);
      else this.test(Op.HasEqual, name, name.next);
      name = name.next.next;
    }
    if (all) this.end(all);
  }

  private connective(name: Value, operand: Value): void {
    if (name.bytes.spells("$not")) {
      const not = this.begin(this.not, 1);
      this.query(operand, name);
      this.end(not);
      return;
    }
    const isAnd = name.bytes.spells("$and");
    if (!isAnd && !name.bytes.spells("$or"))
      this.reject(name, "only a path, $and, $or or $not can stand here, not the operator", name);
    if (!operand.is(Type.Array) || !operand.length)
      this.reject(name, "an array of queries must follow the operator", name);
    const call = this.begin(isAnd ? this.and : this.or, operand.length);
    let item = operand.first;
    for (let i = 0; i < operand.length; i++) {
      this.query(item, name);
      item = item.next;
    }
    this.end(call);
  }

  private conditions(path: Value, object: Value): void {
    const options = operandOf(object, "$options");
    if (options && !operandOf(object, "$regex")) this.reject(object, "$options needs a $regex");
    const all = this.beginAll(object.length);
    let name = object.first;
    for (let i = 0; i < object.length; i++) {
      this.condition(path, name, name.next, options);
      name = name.next.next;
    }
    if (all) this.end(all);
  }

  private condition(path: Value, name: Value, operand: Value, options: Value | null): void {
    if (name.bytes.spells("$options")) {
      this.out.constant(Value.boolean(true));
      return;
    }
    if (name.bytes.spells("$not")) {
      if (!hasOperators(operand)) this.reject(name, "an object of operators must follow the operator", name);
      const not = this.begin(this.not, 1);
      this.conditions(path, operand);
      this.end(not);
      return;
    }
    const found = findOperator(this.operators, name.bytes);
    if (!found) this.reject(name, "unknown operator", name);
    const op = <Op>(found as Operator).op;
    if ((op === Op.HasAmong || op === Op.HasNoneAmong) && !operand.is(Type.Array))
      this.reject(name, "an array must follow the operator", name);
    else if (op >= Op.HasLess && op <= Op.HasAtLeast && operand.isContainer)
      this.reject(name, "an array or object cannot follow the operator", name);
    else if (op === Op.HasMatch) this.test(op, path, this.pattern(name, operand, options));
    else if (op !== Op.HasValue) this.test(op, path, operand);
    else if (operand.isContainer || operand.is(Type.String))
      this.reject(name, "true or false must follow the operator", name);
    else this.test(op, path, Value.boolean(truthy(operand)));
  }

  private pattern(name: Value, source: Value, options: Value | null): Value {
    if (!source.is(Type.String) || (options && !options.is(Type.String)))
      this.reject(name, "$regex and $options are strings");
    const out = new Writer();
    const flags = options ? options.bytes : Bytes.allocate(0);
    for (let i = 0; i < flags.length; i++) {
      const flag = String.fromCharCode(flags.at(i));
      if (i > 3 || !"imsx".includes(flag)) this.reject(options as Value, "$options has only the letters i, m, s and x");
      out.ascii(`(?${flag})`);
    }
    out.append(source.bytes);
    const problem = this.job.patterns.problemWith(out.bytes());
    if (problem) this.reject(source, problem, source);
    return Value.string(out.bytes());
  }

  private test(op: Op, path: Value, operand: Value): void {
    const survey = Survey.of(this.job);
    if (survey && op !== Op.HasValue) {
      survey.crossArrays();
      survey.path(ROOT, path.bytes);
    }
    const slot = this.out.input.addPath(path.bytes);
    const call = this.begin(this.operators[op], 2);
    this.out.literal(path);
    const constant = this.out.here;
    this.out.constant(operand);
    if (op === Op.HasAmong || op === Op.HasNoneAmong) this.out.hash(constant);
    this.end(call);
    if (op < SHORTCUTS.length) this.out.shorten(call, slot, SHORTCUTS[op]);
  }
}

export function compileQuery(source: Text, job: Compilation): void {
  new QueryCompiler(job).compile(source);
}
