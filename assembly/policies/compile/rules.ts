import { Bytes } from "../../abi/bytes";
import { Source } from "../../engine/dialects/cel/source";
import { Kind } from "../../engine/dialects/cel/types";
import { DocumentNode, indexIn } from "../document/node";
import { MAX_CAP } from "../model/features/recent";
import { Feature, PolicyRule } from "../model/plan";
import { Comparison, comparisonIn, comparisonsIn } from "./comparisons";
import { Draft } from "./draft";
import { allowZeroCounts } from "./ratios";

export const MAX_RULES = 1000;
const MAX_EFFECTS = 256;
const CHECK: u64 = 1;

/** A distinct count stops at its cap, so a test of whether it is beyond that always has the same answer. */
function checkCap(draft: Draft, comparison: Comparison, source: Source): void {
  const track = draft.tracks[comparison.track];
  const splitsAbove = comparison.operator === ">" || comparison.operator === "<=";
  if (
    track.feature === Feature.Distinct &&
    (splitsAbove ? comparison.limit >= track.cap : comparison.limit > track.cap)
  ) {
    const size = source.confidential ? "" : ` of ${track.cap}`;
    source.reject(
      comparison.node.start,
      `a distinct count stops at its cap${size}, so it never passes this; raise cap, to at most ${MAX_CAP}`,
    );
  }
}

function readCondition(draft: Draft, rule: PolicyRule, part: DocumentNode): void {
  const condition = draft.check(part, Kind.Bool, "a condition");
  const root = condition.root;
  draft.analysis.swap();
  const comparisons = comparisonsIn(draft, root);
  for (let i = 0; i < comparisons.length; i++) checkCap(draft, comparisons[i], condition.checked.source);
  const whole = root.isCall(">", 2) ? comparisonIn(draft, root) : null;
  const bare = draft.trackIn(root);
  if (bare >= 0 && draft.tracks[bare].feature === Feature.Mark) rule.watched = bare;
  if (whole && whole.isAbove && !isNaN(whole.limit) && draft.tracks[whole.track].isAmount) {
    rule.watched = whole.track;
    rule.limit = whole.limit;
  }
  allowZeroCounts(draft, root);
  draft.analysis.swap();
  rule.condition = draft.emit(condition);
  draft.conditions.push(condition);
}

function tracksIn(draft: Draft, part: DocumentNode | null, areMarks: bool): i32[] {
  const items = part ? part.oneOrMore(MAX_EFFECTS, "names") : ([] as DocumentNode[]);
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

export function actionOf(rule: DocumentNode): Bytes {
  return rule.allow("name if then on mark reset shadow").get("then").word();
}

export function readRules(draft: Draft, parts: DocumentNode[]): void {
  const names = new Set<string>();
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const rule = ruleGiving(draft, part.get("then").word());
    const name = part.get("name").word(true);
    if (names.has(name.toString())) part.get("name").reject(`the name is repeated${part.naming(name, [])}`);
    names.add(name.toString());
    rule.name = draft.text(name);
    draft.ruleNames.push(name);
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
