// What an equality index needs to know of a query and of a document. If a document matches a query, then for each of the
// query's terms, one of the term's values is among the document's values at the term's path.

import { Bytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { isOperator } from "../engine/dialects/query/names";
import { Reached } from "../engine/dialects/query/reach";
import { Type, Value } from "../json/value";

const TWO_TO_63 = -(<f64>i64.MIN_VALUE);

/** A term is a path, and the canonical values of which a match must have one. They can repeat, and an empty `$in` has none. */
export class Term {
  constructor(
    public path: Value,
    public values: Bytes[],
  ) {}
}

/** Returns the bytes of anything but an array or object. Two values have the same bytes exactly if a query takes them for equal. They are never empty. */
export function canonical(value: Value): Bytes {
  const out = new Writer(9);
  if (value.is(Type.Float) && isWhole(value.asFloat)) {
    out.byte(Type.Integer);
    out.put<i64>(<i64>value.asFloat);
    return out.bytes();
  }
  out.byte(value.type);
  if (value.is(Type.Integer)) out.put<i64>(value.asInteger);
  else if (value.is(Type.Float)) out.put<f64>(value.asFloat);
  else if (value.is(Type.String)) out.append(value.bytes);
  return out.bytes();
}

function isWhole(number: f64): bool {
  return number === Math.trunc(number) && number >= -TWO_TO_63 && number < TWO_TO_63;
}

/** An array or object is never indexed, so a term that allows one is left out. */
function addTerm(terms: Term[], path: Value, operand: Value, isList: bool): void {
  const values: Bytes[] = [];
  const count = isList ? operand.length : 1;
  for (let i = 0; i < count; i++) {
    const value = isList ? operand.item(i) : operand;
    if (value.isContainer) return;
    values.push(canonical(value));
  }
  terms.push(new Term(path, values));
}

function addConditions(terms: Term[], path: Value, conditions: Value): void {
  for (let i = 0; i < conditions.length; i++) {
    const operator = conditions.nameAt(i).bytes;
    const operand = conditions.valueAt(i);
    if (operator.spells("$eq")) addTerm(terms, path, operand, false);
    else if (operator.spells("$in") && operand.is(Type.Array)) addTerm(terms, path, operand, true);
  }
}

function addQuery(terms: Term[], query: Value): void {
  for (let i = 0; query.is(Type.Object) && i < query.length; i++) {
    const name = query.nameAt(i);
    const operand = query.valueAt(i);
    if (name.bytes.spells("$and") && operand.is(Type.Array)) {
      for (let part = 0; part < operand.length; part++) addQuery(terms, operand.item(part));
    } else if (isOperator(name)) continue;
    else if (operand.is(Type.Object)) addConditions(terms, name, operand);
    else addTerm(terms, name, operand, false);
  }
}

/** Returns the equalities that every match must meet, through `$eq`, `$in` and `$and`. The query is parsed, and known to compile. */
export function equalityTerms(query: Value): Term[] {
  const terms: Term[] = [];
  addQuery(terms, query);
  return terms;
}

/** Returns the canonical values by which a query could find the document at a path. They can repeat. It returns null if there are over `most`. */
export function valuesAt(document: Value, path: Value, most: i32 = i32.MAX_VALUE): Bytes[] | null {
  const reached = Reached.in(document, path);
  const found = reached.values;
  const values: Bytes[] = [];
  if (reached.hasGap) values.push(canonical(Value.null));
  for (let i = 0; i < found.length; i++) {
    const value = found.item(i);
    const isArray = value.is(Type.Array);
    const count = isArray ? value.length : 1;
    for (let at = 0; at < count; at++) {
      const item = isArray ? value.item(at) : value;
      if (item.isContainer) continue;
      if (values.length >= most) return null;
      values.push(canonical(item));
    }
  }
  return values;
}
