// Parses text into a syntax tree, by the grammar in CEL's language definition.

import { Bytes } from "../../../abi/bytes";
import { failLimit } from "../../../abi/call";
import { Value } from "../../../json/value";
import { Lexer, TOO_LARGE, Token } from "./lexer";
import { Source } from "./source";
import { Expr, Form, MAX_HEIGHT } from "./syntax";
import { celDouble, celInt } from "./types";

/** A run of operators is cut into pieces of this many. */
const PIECE = 32;
/** It bounds the time and memory of compiling, where a text of the largest size has a node for each byte. */
const MAX_NODES = 250_000;
const RELATION = 3;
const RESERVED: StaticArray<string> = [
  "as",
  "break",
  "const",
  "continue",
  "else",
  "for",
  "function",
  "if",
  "import",
  "let",
  "loop",
  "namespace",
  "package",
  "return",
  "var",
  "void",
  "while",
];

/** Returns a binary operator's precedence, or 0 for any other token. */
function precedenceOf(token: Token): i32 {
  if (token === Token.Or) return 1;
  if (token === Token.And) return 2;
  if (token >> 8 === 0x3d || token === Token.Less || token === Token.Greater || token === Token.In) return RELATION;
  if (token === Token.Plus || token === Token.Minus) return 4;
  return token === Token.Star || token === Token.Slash || token === Token.Percent ? 5 : 0;
}

function isMacro(name: Bytes, count: i32): bool {
  if (name.spells("map")) return count === 3 || count === 4;
  return (
    count === 3 && (name.spells("all") || name.spells("exists") || name.spells("exists_one") || name.spells("filter"))
  );
}

class Parser extends Lexer {
  private depth: i32 = 0;
  private nodes: i32 = 0;

  whole(): Expr {
    this.advance();
    const root = this.expression();
    if (this.token !== Token.End) this.expected("an operator");
    return root;
  }

  private expected(what: string): void {
    if (this.token === Token.End) this.source.reject(this.previousEnd, `${what} was expected, but the text ends`);
    if (this.source.confidential) this.source.reject(this.start, `${what} was expected`);
    this.source.reject(this.start, `${what} was expected, not`, this.spelling);
  }

  private accept(token: Token): bool {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  private expect(token: Token): void {
    if (!this.accept(token)) this.expected(`"${String.fromCharCode(token)}"`);
  }

  private checkDepth(depth: i32, at: i32): void {
    if (depth > MAX_HEIGHT) this.source.reject(at, `the expression is nested deeper than ${MAX_HEIGHT} levels`);
  }

  private refuseOptional(): void {
    if (this.token === Token.Question) this.source.reject(this.start, "optionals are not supported; use has()");
  }

  /** Returns a node that is named by the current token, which it passes. */
  private open(form: Form): Expr {
    if (++this.nodes > MAX_NODES) failLimit("a CEL expression has at most 250,000 names, literals and operators");
    const node = new Expr(form, this.spelling, this.start);
    node.end = this.end;
    this.advance();
    return node;
  }

  /** Gives a node its arguments, and ends it with the last token that was passed. */
  private close(node: Expr, args: Expr[]): Expr {
    node.args = args;
    node.end = this.previousEnd;
    if (args.length) node.start = min(node.start, args[0].start);
    for (let i = 0; i < args.length; i++) node.height = max(node.height, args[i].height + 1);
    this.checkDepth(node.height, node.at);
    return node;
  }

  private expression(): Expr {
    this.checkDepth(this.depth++, this.start);
    let result = this.binary(1);
    if (this.token === Token.Question) {
      const node = this.open(Form.Conditional);
      const chosen = this.binary(1);
      this.expect(Token.Colon);
      result = this.close(node, [result, chosen, this.expression()]);
    }
    this.depth--;
    return result;
  }

  private binary(least: i32): Expr {
    let left = this.unary();
    for (let level = precedenceOf(this.token); level >= least; level = precedenceOf(this.token))
      left = level < RELATION ? this.connective(left, level) : this.run(left, level);
    return left;
  }

  private connective(first: Expr, level: i32): Expr {
    const token = this.token;
    const node = this.open(token === Token.And ? Form.And : Form.Or);
    const args = [first];
    do args.push(this.binary(level + 1));
    while (this.accept(token));
    return this.close(node, args);
  }

  /** Parses a run of operators of one precedence. */
  private run(first: Expr, level: i32): Expr {
    let pieces: Expr[] | null = null;
    let left = first;
    for (let count = 0; precedenceOf(this.token) === level; count++) {
      if (count && count % PIECE === 0) {
        if (!pieces) pieces = [];
        pieces.push(left);
        left = new Expr(Form.Carried, left.name, first.start);
      }
      const node = this.open(Form.Call);
      left = this.close(node, [left, this.binary(level + 1)]);
    }
    if (!pieces) return left;
    pieces.push(left);
    return this.close(new Expr(Form.Chain, left.name, left.at), pieces);
  }

  private unary(): Expr {
    if (this.token !== Token.Not && this.token !== Token.Minus) return this.member(this.primary());
    const isMinus = this.token === Token.Minus;
    const node = this.open(Form.Call);
    if (isMinus && (this.token === Token.Integer || this.token === Token.Double)) {
      node.form = Form.Constant;
      node.value = this.token === Token.Integer ? celInt(0 - this.value.asInteger) : celDouble(-this.value.asFloat);
      node.end = this.end;
      this.advance();
      return this.member(node);
    }
    this.checkDepth(this.depth++, node.at);
    const operand = this.unary();
    this.depth--;
    return this.close(node, [operand]);
  }

  private member(primary: Expr): Expr {
    let operand = primary;
    while (true) {
      if (this.accept(Token.Dot)) operand = this.selection(operand);
      else if (this.token === Token.OpenList) {
        const node = this.open(Form.Call);
        node.name = Bytes.of("[]");
        this.refuseOptional();
        const index = this.expression();
        this.expect(Token.CloseList);
        operand = this.close(node, [operand, index]);
      } else if (this.token === Token.OpenMap && (operand.form === Form.Name || operand.form === Form.Select))
        this.source.reject(operand.start, "protocol buffer messages are not supported");
      else return operand;
    }
  }

  private selection(operand: Expr): Expr {
    this.refuseOptional();
    const isQuoted = this.token === Token.Quoted;
    if (!isQuoted && this.token !== Token.Word) this.expected("a field's name");
    const node = this.open(Form.Select);
    node.isQuoted = isQuoted;
    if (isQuoted) node.name = node.name.slice(1, node.name.length - 1);
    if (isQuoted || this.token !== Token.Open) return this.close(node, [operand]);
    const args = this.callArguments([operand]);
    node.hasReceiver = true;
    node.form = isMacro(node.name, args.length) ? Form.Macro : Form.Call;
    if (node.form === Form.Macro && (args[1].form !== Form.Name || args[1].isQuoted))
      this.source.reject(args[1].start, "a macro's first argument must be a simple name");
    return this.close(node, args);
  }

  private callArguments(args: Expr[]): Expr[] {
    this.advance();
    if (this.accept(Token.Close)) return args;
    do args.push(this.expression());
    while (this.accept(Token.Comma));
    this.expect(Token.Close);
    return args;
  }

  private primary(): Expr {
    const token = this.token;
    if (token === Token.Word || token === Token.Dot) return this.name();
    if (token === Token.OpenList) return this.container(Form.List, Token.CloseList);
    if (token === Token.OpenMap) return this.container(Form.Map, Token.CloseMap);
    if (token === Token.Open) {
      const start = this.start;
      this.advance();
      const inner = this.expression();
      this.expect(Token.Close);
      inner.start = start;
      inner.end = this.previousEnd;
      return inner;
    }
    if (token !== Token.Literal && token !== Token.Integer && token !== Token.Double) this.expected("a value");
    const value: Value = this.value;
    if (token === Token.Integer && value.asInteger < 0) this.source.reject(this.start, TOO_LARGE);
    const node = this.open(Form.Constant);
    node.value = value;
    return node;
  }

  private name(): Expr {
    const isRooted = this.accept(Token.Dot);
    if (this.token !== Token.Word) this.expected("a name");
    const node = this.open(Form.Name);
    node.isQuoted = isRooted;
    for (let i = 0; i < RESERVED.length; i++)
      if (node.name.spells(unchecked(RESERVED[i]))) this.source.reject(node.at, "CEL reserves the word", node.name);
    if (this.token !== Token.Open) return node;
    const args = this.callArguments([]);
    node.form = Form.Call;
    if (!node.name.spells("has") || args.length !== 1) return this.close(node, args);
    if (args[0].form !== Form.Select) this.source.reject(args[0].start, "has() takes a field, as in has(user.email)");
    node.form = Form.Has;
    node.name = args[0].name;
    node.isQuoted = args[0].isQuoted;
    return this.close(node, args[0].args);
  }

  private container(form: Form, closer: Token): Expr {
    const node = this.open(form);
    const args: Expr[] = [];
    if (!this.accept(Token.Comma))
      while (this.token !== closer) {
        this.refuseOptional();
        args.push(this.expression());
        if (form === Form.Map) {
          this.expect(Token.Colon);
          args.push(this.expression());
        }
        if (!this.accept(Token.Comma)) break;
      }
    this.expect(closer);
    return this.close(node, args);
  }
}

export function parseCel(source: Source): Expr {
  return new Parser(source).whole();
}
