import { ROOT } from "../json/selection";
import { Type, Value } from "../json/value";
import { plainText } from "./coerce";
import { Operation } from "./evaluate";
import { JsonCompiler } from "./json-compiler";
import { ITEM, Survey } from "./needs";
import { findOperator, Operator } from "./operators";

export function isPath(node: Value): bool {
  return node.is(Type.String) && node.length > 0;
}

/** What the front ends of the two JsonLogic dialects share. */
export abstract class LogicFrontEnd extends JsonCompiler {
  /** How many scopes lie between here and the input. */
  protected scopes: i32 = 0;
  /** Where the last search for an object stopped. */
  private searched: usize = 0;

  /** Whether an operation may be among a flat array's descendants. Arrays are met in order, so no node is passed twice. */
  protected hasObjects(array: Value): bool {
    let node = changetype<Value>(max(array.first.address, this.searched));
    while (node.address < array.next.address && !node.is(Type.Object)) node = node.first;
    this.searched = node.address;
    return node.address < array.next.address;
  }

  /** Whether any member is named as an operator. Two conditions in one object would otherwise be data, and so always true. */
  protected namesOperator(operators: Operator[], object: Value): bool {
    let name = object.first;
    for (let i = 0; i < object.length; i++) {
      if (findOperator(operators, name.bytes)) return true;
      name = name.next.next;
    }
    return false;
  }

  /** Emits a `var` with a literal path and no default. */
  protected field(read: Operation, path: Value): void {
    this.out.field(read, 0, path, this.scopes ? 0 : this.out.input.addPath(path.bytes));
  }

  /** Tells a survey what `var`, with these arguments, could take for null. A default of null is the same as none. */
  protected surveyVar(first: Value, count: i32): void {
    const survey = Survey.of(this.job);
    if (!survey || !count || (count > 1 && !first.next.is(Type.Null))) return;
    const parent = this.scopes ? ITEM : ROOT;
    if (first.isContainer) survey.anyName(parent);
    else if (plainText(first).length) survey.path(parent, plainText(first));
  }

  /** Notes the paths of a call that looks up its first `count` arguments. With none, the call may read anything. */
  protected notePaths(first: Value, count: i32): void {
    if (this.scopes) return;
    const input = this.out.input;
    if (!count) input.readsAll = true;
    let path = first;
    for (let i = 0; i < count; i++) {
      if (isPath(path)) input.addPath(path.bytes);
      else input.readsAll = true;
      path = path.next;
    }
  }
}
