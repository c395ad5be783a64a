import { Bytes } from "../../abi/bytes";
import { Source } from "../../engine/dialects/cel/source";
import { Expr, Form } from "../../engine/dialects/cel/syntax";
import { Kind } from "../../engine/dialects/cel/types";
import { MAX_CAP } from "../features/recent";
import { Feature, PolicyRule } from "../plan";
import { Draft } from "./draft";
import { indexIn, Part } from "./part";

export const MAX_RULES = 1000;
const MAX_EFFECTS = 256;
const CHECK: u64 = 1;

/** The track that an expression is, or -1. */
function trackIn(draft: Draft, node: Expr): i32 {
  return node.form === Form.Declared ? indexIn(draft.trackNames, node.name) : -1;
}

/** NaN unless it is a constant number. */
function numberIn(node: Expr): f64 {
  const constant = node.constant;
  return constant && constant.isNumber ? constant.asFloat : NaN;
}

/** A distinct count stops at its cap, so a test of whether it is beyond that always has the same answer. */
function checkCap(draft: Draft, node: Expr, side: i32, source: Source): void {
  const index = trackIn(draft, node.args[side]);
  if (index < 0 || draft.tracks[index].feature !== Feature.Distinct) return;
  const cap = draft.tracks[index].cap;
  const limit = numberIn(node.args[1 - side]);
  const splitsAbove = node.name.spells(side ? "<" : ">") || node.name.spells(side ? ">=" : "<=");
  const splitsBelow = node.name.spells(side ? "<=" : ">=") || node.name.spells(side ? ">" : "<");
  const isEquality = node.name.spells("==") || node.name.spells("!=");
  if (splitsAbove ? limit >= cap : (splitsBelow || isEquality) && limit > cap) {
    const size = source.confidential ? "" : ` of ${cap}`;
    source.reject(
      node.start,
      `a distinct count stops at its cap${size}, so it never passes this; raise cap, to at most ${MAX_CAP}`,
    );
  }
}

function checkCaps(draft: Draft, node: Expr, source: Source): void {
  if (node.form === Form.Call && node.args.length === 2)
    for (let side = 0; side < 2; side++) checkCap(draft, node, side, source);
  for (let i = 0; i < node.args.length; i++) checkCaps(draft, node.args[i], source);
}

function readCondition(draft: Draft, rule: PolicyRule, part: Part): void {
  const checked = draft.check(part, Kind.Bool, "a condition");
  const root = checked.root;
  checkCaps(draft, root, checked.source);
  const isLimit = root.isCall(">", 2) && !isNaN(numberIn(root.args[1]));
  const index = trackIn(draft, isLimit ? root.args[0] : root);
  if (index >= 0 && (isLimit ? draft.tracks[index].isAmount : draft.tracks[index].feature === Feature.Mark))
    rule.watched = index;
  if (isLimit) rule.limit = numberIn(root.args[1]);
  rule.condition = draft.emit(checked);
}

function tracksIn(draft: Draft, part: Part | null, areMarks: bool): i32[] {
  const items = part ? part.oneOrMore(MAX_EFFECTS, "names") : ([] as Part[]);
  const tracks: i32[] = [];
  for (let i = 0; i < items.length; i++) {
    const name = items[i].text();
    const index = indexIn(draft.trackNames, name);
    if (index < 0)
      items[i].reject(`unknown ${areMarks ? "mark" : "feature"}${items[i].naming(name, draft.trackNames)}`);
    if (areMarks && draft.tracks[index].feature !== Feature.Mark) items[i].reject("it must be a mark, not a feature");
    tracks.push(index);
  }
  return tracks;
}

/** With no condition. */
export function ruleGiving(draft: Draft, action: Bytes): PolicyRule {
  const rule = new PolicyRule();
  rule.action = draft.text(action);
  rule.actionBit = draft.actionBit(action);
  return rule;
}

export function actionOf(rule: Part): Bytes {
  return rule.allow("name if then on mark reset shadow").get("then").word();
}

export function readRules(draft: Draft, parts: Part[]): void {
  const names = new Set<string>();
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const rule = ruleGiving(draft, part.get("then").word());
    const name = part.get("name").word(true);
    if (names.has(name.toString())) part.get("name").reject(`the name is repeated${part.naming(name, [])}`);
    names.add(name.toString());
    rule.name = draft.text(name);
    rule.on = draft.eventsIn(part.find("on"), CHECK);
    const shadow = part.find("shadow");
    rule.isShadow = shadow !== null && shadow.flag();
    readCondition(draft, rule, part.get("if"));
    const marks = tracksIn(draft, part.find("mark"), true);
    const resets = tracksIn(draft, part.find("reset"), false);
    rule.marks = draft.numbers<i32>(marks);
    rule.markCount = marks.length;
    rule.resets = draft.numbers<i32>(resets);
    rule.resetCount = resets.length;
    draft.rules.push(rule);
  }
}
