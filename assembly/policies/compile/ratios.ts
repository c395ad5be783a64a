// Every count starts at zero, so a rule that divides by one would fail for every new subject. Nothing is stored after an error,
// and the count would stay zero for ever. So such a division gives what it gives a double.

import { Expr } from "../../engine/dialects/cel/syntax";
import { Kind, kindIn } from "../../engine/dialects/cel/types";
import { kindFor } from "../model/kinds/kind";
import { Draft } from "./draft";
import { isCallOf, makeCall } from "./expression";

/** Whether a count, a sum or a distinct count goes into the number. */
export function readsCount(draft: Draft, node: Expr): bool {
  const feature = draft.featureIn(node);
  if (feature >= 0) return kindFor(draft.features[feature]).step > 0;
  if (!isCallOf(node, "+ - * / @ratio int")) return false;
  for (let i = 0; i < node.args.length; i++) if (readsCount(draft, node.args[i])) return true;
  return false;
}

/** Whether a division by a count goes into the number. */
export function hasRatio(node: Expr): bool {
  if (isCallOf(node, "@ratio")) return true;
  if (!isCallOf(node, "+ - * /")) return false;
  for (let i = 0; i < node.args.length; i++) if (hasRatio(node.args[i])) return true;
  return false;
}

export function allowZeroCounts(draft: Draft, node: Expr): void {
  if (node.constant) return;
  for (let i = 0; i < node.args.length; i++) allowZeroCounts(draft, node.args[i]);
  if (node.isCall("/", 2) && kindIn(node.type) === Kind.Number && readsCount(draft, node.args[1]))
    makeCall(node, "@ratio", node.args);
}
