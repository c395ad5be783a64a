// Warns of an action in `keep` that the feature's own events never get.

import { Draft } from "../draft";
import { Findings } from "./findings";

export function reviewKeep(draft: Draft, findings: Findings): void {
  for (let index = 0; index < draft.features.length; index++) {
    const feature = draft.features[index];
    const keep = draft.featureParts[index].find("keep");
    if (!keep) continue;
    let given = draft.defaultBit;
    for (let i = 0; i < draft.rules.length; i++) {
      const rule = draft.rules[i];
      if (!rule.isShadow && rule.on & feature.on) given |= rule.actionBit;
    }
    const items = keep.oneOrMore(i32.MAX_VALUE, "actions");
    const outcome = feature.keep & given ? "" : ", so nothing is ever recorded";
    for (let i = 0; i < items.length; i++) {
      if (draft.actionBit(items[i].text()) & given) continue;
      const action = findings.quoting(items[i].text().quoted(), "this action");
      findings.about(
        items[i],
        `no rule gives ${action} to the events that add to this feature${outcome}; ` +
          "remove it, or give it in a rule that is no shadow and has those events in its on",
      );
    }
  }
}
