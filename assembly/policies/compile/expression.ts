// A policy's checked expressions, and the questions that several parts of the compiler ask about their trees.

import { Bytes } from "../../abi/bytes";
import { Checked } from "../../engine/dialects/cel/compile";
import { functionCalled } from "../../engine/dialects/cel/declarations";
import { Expr, Form } from "../../engine/dialects/cel/syntax";
import { DocumentNode } from "../document/node";

/** An expression, with the part of the document that it came from. */
export class Expression {
  constructor(
    public part: DocumentNode,
    public checked: Checked,
  ) {}

  get root(): Expr {
    return this.checked.root;
  }
}

/** Whether the node calls one of these functions or operators, which have spaces between them. */
export function isCallOf(node: Expr, names: string): bool {
  if (node.form !== Form.Call) return false;
  const name = node.name;
  for (let start = 0, end = 0; start < names.length; start = end + 1) {
    end = names.indexOf(" ", start);
    if (end < 0) end = names.length;
    let same = 0;
    while (same < name.length && name.at(same) === <u32>names.charCodeAt(start + same)) same++;
    if (same === name.length && start + same === end) return true;
  }
  return false;
}

/** Makes a node the call of a declared function that has no receiver. */
export function makeCall(node: Expr, name: string, args: Expr[]): Expr {
  node.become(Form.Call, Bytes.of(name));
  node.args = args;
  node.index = functionCalled(node.name);
  node.hasReceiver = false;
  return node;
}

/** Visits each node of a tree after its arguments. What a constant was worked out from is left out. */
export abstract class Walk {
  /** The list or map that each macro around the node at hand goes through, outermost first. */
  private ranges: Expr[] = [];
  /** How many operators and macros around the node at hand may leave it unevaluated, or pass over its error. */
  protected guards: i32 = 0;

  protected abstract visit(node: Expr): void;

  /** Returns what a macro's variable goes through. */
  protected rangeOf(variable: Expr): Expr {
    return this.ranges[variable.index];
  }

  protected walk(node: Expr): void {
    const form = node.form;
    if (form === Form.Constant) return;
    const isChoice = form === Form.Macro || form === Form.Conditional;
    for (let i = 0; i < node.args.length; i++) {
      const isGuarded = form === Form.And || form === Form.Or || (isChoice && i > 0);
      if (form === Form.Macro && i === 1) this.ranges.push(node.args[0]);
      this.guards += <i32>isGuarded;
      this.walk(node.args[i]);
      this.guards -= <i32>isGuarded;
    }
    if (form === Form.Macro) this.ranges.pop();
    this.visit(node);
  }
}
