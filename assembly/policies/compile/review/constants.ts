// Constants that cannot do what they were written for: a pattern that is not valid or can never match, a number in a list of
// names, and a price that is finer than a sum can hold.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { keyFor, keysOf } from "../../../engine/dialects/cel/maps";
import { fromRe2 } from "../../../engine/dialects/cel/regex";
import { Expr, Form } from "../../../engine/dialects/cel/syntax";
import { isNumeric, Kind, kindIn, kindOf } from "../../../engine/dialects/cel/types";
import { weigh } from "../../../engine/patterns";
import { member } from "../../../json/members";
import { Type, Value } from "../../../json/value";
import { FeatureKind, kindFor, Takes } from "../../model/kinds/kind";
import { Spelling } from "../../model/spelling";
import { Draft } from "../draft";
import { Expression, isCallOf, Walk } from "../expression";
import { Findings } from "./findings";

/** The review looks no further once it has done this much. A unit is a value, a byte of a pattern, or a pattern's weight. */
const MAX_WORK = 600_000;
const BACKSLASH: u32 = 0x5c;

function isCapital(byte: u32): bool {
  return byte - 0x41 < 26;
}

/** Whether a pattern asks for a capital letter, and offers no small one in its place. */
function needsCapital(pattern: Bytes): bool {
  let inClass = false;
  let isNegated = false;
  let hasCapital = false;
  let hasSmall = false;
  for (let at = 0; at < pattern.length; at++) {
    const byte = pattern.at(at);
    const next = at + 1 < pattern.length ? pattern.at(at + 1) : 0;
    // Flags, groups' names and escapes with arguments have letters of their own, so such a pattern gets no warning.
    if (byte === BACKSLASH && (next === 0x78 || (next | 0x20) === 0x70)) return false;
    if (byte === 0x28 && next === 0x3f && at + 2 < pattern.length && pattern.at(at + 2) !== 0x3a) return false;
    if (byte === BACKSLASH) at++;
    else if (!inClass) {
      if (isCapital(byte)) return true;
      inClass = byte === 0x5b;
      isNegated = next === 0x5e;
      hasCapital = hasSmall = false;
    } else if (byte === 0x5d) {
      if (hasCapital && !hasSmall && !isNegated) return true;
      inClass = false;
    } else if (isCapital(byte)) hasCapital = true;
    else if (isCapital(byte ^ 0x20)) hasSmall = true;
  }
  return false;
}

class Constants extends Walk {
  private expression: Expression = changetype<Expression>(0);
  private isShadow: bool = false;
  /** The kind of the feature whose expression it is, or null for a rule. */
  private kind: FeatureKind | null = null;
  private workLeft: i32 = MAX_WORK;
  /** The addresses of the lists and patterns that have been judged. */
  private seen: Set<usize> = new Set<usize>();

  constructor(
    private draft: Draft,
    private findings: Findings,
  ) {
    super();
  }

  search(expression: Expression, isShadow: bool, kind: FeatureKind | null): void {
    this.expression = expression;
    this.isShadow = isShadow;
    this.kind = kind;
    this.checkAmounts(expression.root);
    this.walk(expression.root);
  }

  private affords(work: i32): bool {
    this.workLeft -= min(work, max(this.workLeft, 0) + 1);
    return this.workLeft >= 0;
  }

  /** Returns the constants that the node may pick while the rule runs. */
  private choices(node: Expr): Value[] {
    if (!this.affords(1)) return [];
    if (node.constant) return [node.constant as Value];
    if (node.form === Form.Conditional) {
      const both = this.choices(node.args[1]).concat(this.choices(node.args[2]));
      return this.affords(both.length) ? both : [];
    }
    if (node.isCall("+", 2) && kindIn(node.type) === Kind.String) return this.joinedChoices(node);
    const isLocal = node.form === Form.Local;
    const found: Value[] = [];
    if (!isLocal && node.form !== Form.Select && !node.isCall("[]", 2)) return found;
    const containers = this.choices(isLocal ? this.rangeOf(node) : node.args[0]);
    const key = node.form === Form.Select ? Value.string(node.name) : isLocal ? null : node.args[1].constant;
    for (let i = 0; i < containers.length; i++) {
      let container = containers[i];
      if (!container.isContainer || !this.affords(1 + container.length)) continue;
      if (isLocal && container.is(Type.Object)) container = keysOf(container);
      if (!key)
        for (let j = 0; j < container.length; j++)
          found.push(container.is(Type.Array) ? container.item(j) : container.valueAt(j));
      else if (container.is(Type.Object) && key.is(Type.String) && member(container, key))
        found.push(member(container, key) as Value);
    }
    return found;
  }

  /** Returns each text that two constants can make, as a flag and a pattern from a list do. */
  private joinedChoices(node: Expr): Value[] {
    const starts = this.choices(node.args[0]);
    const ends = this.choices(node.args[1]);
    const joined: Value[] = [];
    for (let i = 0; i < starts.length; i++)
      for (let j = 0; j < ends.length; j++) {
        const areTexts = starts[i].is(Type.String) && ends[j].is(Type.String);
        if (!this.affords(areTexts ? 1 + starts[i].length + ends[j].length : 1)) return joined;
        if (!areTexts) continue;
        const out = new Writer(starts[i].length + ends[j].length);
        out.append(starts[i].bytes);
        out.append(ends[j].bytes);
        joined.push(Value.string(out.bytes()));
      }
    return joined;
  }

  private isNew(value: Value): bool {
    if (this.seen.has(value.address)) return false;
    this.seen.add(value.address);
    return true;
  }

  protected visit(node: Expr): void {
    if (node.isCall("in", 2)) this.checkKeys(node.args[0], node.args[1]);
    else if (node.isCall("[]", 2)) this.checkKeys(node.args[1], node.args[0]);
    if (node.isCall("matches", 2)) this.checkPatterns(node.args[0], node.args[1]);
    else if (node.isCall("in", 2)) this.checkLists(node.args[1], kindIn(node.args[0].type));
    else if (node.form === Form.Macro) this.checkLists(node.args[0], Kind.String);
    else if (isCallOf(node, "* +")) for (let i = 0; i < node.args.length; i++) this.checkAmounts(node.args[i]);
  }

  private checkPatterns(text: Expr, node: Expr): void {
    const patterns = this.choices(node);
    const isLowered = this.draft.respeller.spellingOf(text) !== Spelling.Exact;
    let hasWarned = false;
    for (let i = 0; i < patterns.length; i++) {
      const pattern = patterns[i];
      if (kindOf(pattern) !== Kind.String || !this.affords(pattern.length)) continue;
      const quote = this.findings.quoting(` ${pattern.bytes.quoted()}`, "");
      // The checker has judged a pattern that is written in its place.
      const weight = node.constant || (!this.isShadow && !this.isNew(pattern)) ? 0 : weigh(fromRe2(pattern.bytes));
      this.affords(max(weight, 0));
      if (weight < 0 && !this.isShadow)
        this.expression.checked.source.reject(node.start, `the pattern is not valid${quote}`);
      if (hasWarned || (weight >= 0 && !(isLowered && needsCapital(pattern.bytes)))) continue;
      hasWarned = true;
      this.findings.within(
        this.expression,
        node,
        weight < 0
          ? `the pattern${quote} is not valid, so this rule fails and is passed over; correct it`
          : `the pattern${quote} asks for a capital, and the text is in lower case; start it with (?i)`,
      );
    }
  }

  /** Warns of a number that is looked up in a map whose keys are all strings, as those of a document are. */
  private checkKeys(key: Expr, node: Expr): void {
    const map = node.constant;
    if (!isNumeric(kindIn(key.type)) || !map || !map.is(Type.Object) || !map.length || !this.affords(map.length))
      return;
    for (let i = 0; i < map.length; i++) if (!keyFor(map.nameAt(i)).is(Type.String)) return;
    this.findings.within(
      this.expression,
      key,
      "this is a number, and every key of the map is a string; put string() around it",
    );
  }

  /** Warns of an item that has another type than its neighbours, and than what is looked for. */
  private checkLists(node: Expr, wanted: Kind): void {
    if (wanted !== Kind.String && !isNumeric(wanted)) return;
    const lists = this.choices(node);
    for (let i = 0; i < lists.length; i++) {
      const list = lists[i];
      if (!list.is(Type.Array) || !this.isNew(list) || !this.affords(list.length)) continue;
      let text = -1;
      let other = -1;
      for (let j = list.length - 1; j >= 0; j--)
        if (list.item(j).is(Type.String)) text = j;
        else if (list.item(j).isNumber || list.item(j).isBoolean) other = j;
      if (text < 0 || other < 0) continue;
      const why =
        wanted === Kind.String
          ? `item ${other + 1} of this list is ${list.item(other).isNumber ? "a number" : "true or false"}, which no string matches; put it in quotes`
          : `item ${text + 1} of this list is a string, which no number matches; take its quotes away`;
      this.findings.within(this.expression, node, why);
    }
  }

  private checkAmounts(node: Expr): void {
    const kind = this.kind;
    if (!kind || kind.takes !== Takes.Number) return;
    const amounts = this.choices(node);
    for (let i = 0; i < amounts.length; i++) {
      const warning = amounts[i].isNumber ? kind.warningOfAmount(amounts[i].asFloat) : null;
      if (!warning) continue;
      this.findings.within(this.expression, node, warning);
      return;
    }
  }
}

export function reviewConstants(draft: Draft, findings: Findings): void {
  const constants = new Constants(draft, findings);
  for (let i = 0; i < draft.features.length; i++) {
    const expression = draft.expressions[i];
    if (expression) constants.search(expression, false, kindFor(draft.features[i]));
  }
  for (let i = 0; i < draft.rules.length; i++)
    constants.search(draft.conditions[i].expression, draft.rules[i].isShadow, null);
}
