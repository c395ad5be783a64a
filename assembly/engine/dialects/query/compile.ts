// The query dialect: {"path": value or {"$operator": operand}}, as in MongoDB.

import { Bytes, isDigit } from "../../../abi/bytes";
import { failLimit } from "../../../abi/call";
import { HostBytes } from "../../../abi/host-bytes";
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
import { kindsCalled } from "./kinds";
import { firstOperator, isOperator, isWellKnown } from "./names";
import { fitsInteger, ItemFlag, isOrdering, neither, Op, queryTest, Subject, someItem, truncated } from "./tests";

/** Each test has its own copy of its path. */
const MAX_PATHS_SIZE = 16 << 20;

/** Returns the dialect's operators, in the order of `Op`. */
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
    new Operator("$all", queryTest, Op.HasAll),
    new Operator("$size", queryTest, Op.HasSize),
    new Operator("$mod", queryTest, Op.HasRemainder),
    new Operator("$type", queryTest, Op.HasType),
  ];
}

/** The shortcuts for the first tests of `Op`. */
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

/** Returns the operand of a flat object's member, found without giving the object a table. */
function operandOf(object: Value, operator: string): Value | null {
  let name = object.first;
  for (let i = 0; i < object.length; i++) {
    if (name.bytes.spells(operator)) return name.next;
    name = name.next.next;
  }
  return null;
}

function joinsQueries(name: Value): bool {
  return name.bytes.spells("$and") || name.bytes.spells("$or") || name.bytes.spells("$nor");
}

/** Whether a flat object's operators test an item itself, and are no query on its members. */
export function testsItem(object: Value): bool {
  const name = firstOperator(object);
  if (!name || joinsQueries(name)) return false;
  return !name.bytes.spells("$not") || testsItem(name.next);
}

function isItemMatch(value: Value): bool {
  return value.is(Type.Object) && value.length === 1 && value.first.bytes.spells("$elemMatch");
}

function isModulus(operand: Value): bool {
  if (!operand.is(Type.Array) || operand.length !== 2) return false;
  const divisor = operand.first;
  const remainder = divisor.next;
  return (
    divisor.isNumber && remainder.isNumber && fitsInteger(divisor) && fitsInteger(remainder) && truncated(divisor) !== 0
  );
}

function isCount(value: Value): bool {
  return value.isNumber && value.asFloat >= 0 && value.asFloat === trunc(value.asFloat);
}

/** The front end that compiles a query into calls of its tests. */
export class QueryCompiler extends JsonCompiler {
  private operators: Operator[] = queryOperators();
  private and: Operator = new Operator("and", connect, Connective.And);
  private or: Operator = new Operator("or", connect, Connective.Or);
  private not: Operator = new Operator("not", negation, 0);
  private nor: Operator = new Operator("nor", neither, Connective.Or);
  private elemMatch: Operator = new Operator("$elemMatch", someItem, 0);
  protected subject: Subject = Subject.Document;
  /** In a survey, the name of the array whose items are being tested. */
  private parent: i32 = ROOT;
  private pathsSize: i32 = 0;

  protected rule(root: Value): void {
    this.query(root, root);
  }

  /** Refuses as `reject` does, but always shows one of MongoDB's own words. */
  protected rejectWord(word: Value, why: string): void {
    if (isWellKnown(word)) this.reject(word, `${why} ${word.bytes.quoted()}`);
    this.reject(word, why, word);
  }

  /** Opens an `and`, unless it would have one argument. */
  private beginAll(count: i32): i32 {
    return count > 1 ? this.begin(this.and, count) : 0;
  }

  /** `owner` is where to point if the query is no object. */
  protected query(query: Value, owner: Value): void {
    if (!query.is(Type.Object)) this.reject(owner, "a query must be an object");
    if (!query.length) this.out.constant(Value.boolean(true));
    const all = this.beginAll(query.length);
    let name = query.first;
    for (let i = 0; i < query.length; i++) {
      if (isOperator(name)) this.connective(name, name.next);
      else if (firstOperator(name.next)) this.conditions(name, name.next);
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
    if (!joinsQueries(name))
      this.rejectWord(name, "only a path, $and, $or, $nor or $not can stand here, not the operator");
    if (!operand.is(Type.Array) || !operand.length)
      this.rejectWord(name, "an array of queries must follow the operator");
    const call = this.begin(
      name.bytes.spells("$and") ? this.and : name.bytes.spells("$or") ? this.or : this.nor,
      operand.length,
    );
    let item = operand.first;
    for (let i = 0; i < operand.length; i++) {
      this.query(item, name);
      item = item.next;
    }
    this.end(call);
  }

  protected conditions(path: Value, object: Value): void {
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
      if (!firstOperator(operand)) this.rejectWord(name, "an object of operators must follow the operator");
      const not = this.begin(this.not, 1);
      this.conditions(path, operand);
      this.end(not);
      return;
    }
    if (name.bytes.spells("$elemMatch")) {
      this.itemMatch(path, name, operand);
      return;
    }
    const found = findOperator(this.operators, name.bytes);
    if (!found) this.rejectWord(name, isWellKnown(name) ? "a path cannot take the operator" : "unknown operator");
    const op = <Op>(found as Operator).op;
    if (op === Op.HasAll && operand.is(Type.Array) && operand.length && isItemMatch(operand.first))
      this.itemMatches(path, name, operand);
    else if (op === Op.HasMatch) this.test(op, path, this.pattern(name, operand, options));
    else if (op === Op.HasType) this.test(op, path, operand, this.kinds(name, operand));
    else {
      this.checkOperand(op, name, operand);
      this.test(op, path, op === Op.HasValue ? Value.boolean(truthy(operand)) : operand);
    }
  }

  private checkOperand(op: Op, name: Value, operand: Value): void {
    if (op === Op.HasAmong || op === Op.HasNoneAmong || op === Op.HasAll) this.checkList(name, operand);
    else if (isOrdering(op) && operand.isContainer)
      this.rejectWord(name, "an array or object cannot follow the operator");
    else if (op === Op.HasValue && (operand.isContainer || operand.is(Type.String)))
      this.rejectWord(name, "true or false must follow the operator");
    else if (op === Op.HasSize && !isCount(operand))
      this.rejectWord(name, "a whole number, not negative, must follow the operator");
    else if (op === Op.HasRemainder && !isModulus(operand))
      this.rejectWord(
        name,
        "a divisor other than 0 and a remainder, in an array and within 64 bits, must follow the operator",
      );
  }

  private checkList(name: Value, list: Value): void {
    if (!list.is(Type.Array)) this.rejectWord(name, "an array must follow the operator");
    for (let item = list.first; item.address < list.next.address; item = item.next) {
      const operator = firstOperator(item);
      if (operator) this.rejectWord(operator, `${name.bytes.toString()} takes values, not the operator`);
    }
  }

  private kinds(name: Value, operand: Value): i32 {
    let kinds = 0;
    for (
      let item = operand.is(Type.Array) ? operand.first : operand;
      item.address < operand.next.address;
      item = item.next
    ) {
      const kind = kindsCalled(item);
      if (!kind && item.is(Type.String)) this.rejectWord(item, "$type knows only the types of JSON, not the type");
      if (!kind) this.rejectWord(name, "the name or number of a type of JSON must follow the operator");
      kinds |= kind;
    }
    if (!kinds) this.rejectWord(name, "at least one type must follow the operator");
    return kinds;
  }

  /** Compiles an `$all` of `$elemMatch`. */
  private itemMatches(path: Value, name: Value, list: Value): void {
    const all = this.beginAll(list.length);
    for (let item = list.first; item.address < list.next.address; item = item.next) {
      if (!isItemMatch(item)) this.reject(name, "$all takes either values or $elemMatch, not both");
      this.itemMatch(path, item.first, item.first.next);
    }
    if (all) this.end(all);
  }

  private itemMatch(path: Value, name: Value, condition: Value): void {
    if (!condition.is(Type.Object)) this.rejectWord(name, "an object must follow the operator");
    const subject = this.subject;
    const parent = this.parent;
    const hasFields = !testsItem(condition);
    const flags = (hasFields ? ItemFlag.HasFields : 0) | (this.out.explains ? ItemFlag.Explains : 0);
    this.slotOf(path);
    const call = this.begin(this.elemMatch, 2, subject | flags);
    this.out.literal(path);
    this.parent = this.survey(path, true);
    this.subject = hasFields ? Subject.Member : Subject.Item;
    if (hasFields) this.query(condition, name);
    else this.conditions(path, condition);
    this.subject = subject;
    this.parent = parent;
    this.end(call);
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

  /** Tells a survey that the path is read, and returns its last name there. */
  private survey(path: Value, entersItems: bool): i32 {
    const survey = Survey.of(this.job);
    const parent = this.parent;
    if (!survey) return parent;
    survey.crossArrays();
    // A survey cannot follow a path into an array that is an array's item.
    const isItem = this.subject === Subject.Item;
    if (isItem ? entersItems : this.subject === Subject.Member && path.length > 0 && isDigit(path.bytes.at(0)))
      survey.anyName(parent);
    return isItem ? parent : survey.path(parent, path.bytes);
  }

  /** Returns a path's slot, or 0 within an item, which has no slots. Call it once for each call that has the path. */
  private slotOf(path: Value): i32 {
    this.pathsSize += path.length;
    if (this.pathsSize > MAX_PATHS_SIZE)
      failLimit("the paths of a query, counted once for each operator, are at most 16 MiB");
    return this.subject === Subject.Document ? this.out.input.addPath(path.bytes) : 0;
  }

  private test(op: Op, path: Value, operand: Value, kinds: i32 = 0): void {
    if (op !== Op.HasValue) this.survey(path, false);
    const slot = this.slotOf(path);
    const call = this.begin(this.operators[op], kinds ? 3 : 2, this.subject);
    this.out.literal(path);
    const constant = this.out.here;
    this.out.constant(operand);
    if (op === Op.HasAmong || op === Op.HasNoneAmong) this.out.hash(constant);
    if (kinds) this.out.literal(Value.integer(kinds));
    this.end(call);
    if (op < SHORTCUTS.length) this.out.shorten(call, slot, SHORTCUTS[op]);
  }
}

export function compileQuery(source: HostBytes, job: Compilation): void {
  new QueryCompiler(job).compile(source);
}
