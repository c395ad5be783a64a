// JSON Merge Patch, RFC 7386.

import { conceal } from "../abi/arena";
import { INVALID_PATCH } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { isOperator, isUpdateOperator } from "../engine/dialects/query/names";
import { checkInputSize } from "../engine/run";
import { spend } from "../json/budget";
import { isLive, member } from "../json/members";
import { failToParse, parse } from "../json/parse";
import { Type, Value } from "../json/value";

/** Members keep their places, and new ones follow. */
export function merge(target: Value, patch: Value): Value {
  if (!patch.is(Type.Object)) return patch;
  const old = target.is(Type.Object) ? target : Value.object(0);
  spend(1 + old.length + patch.length);
  const result = Value.object(old.length + patch.length);
  for (let i = 0; i < old.length; i++) {
    const change = member(patch, old.nameAt(i));
    if (!change) result.define(old.nameAt(i), old.valueAt(i));
    else if (!change.is(Type.Null) && isLive(old, i)) result.define(old.nameAt(i), merge(old.valueAt(i), change));
  }
  for (let i = 0; i < patch.length; i++) {
    const change = patch.valueAt(i);
    if (!change.is(Type.Null) && !member(old, patch.nameAt(i)) && isLive(patch, i))
      result.define(patch.nameAt(i), merge(Value.null, change));
  }
  return result;
}

/** Null is allowed, as it removes such a member. An array is not merged, so it may hold anything. */
function refuseOperators(patch: Value): void {
  if (!patch.is(Type.Object)) return;
  for (let name = patch.first; name.address < patch.next.address; name = name.next.next) {
    spend(isOperator(name) ? 16 : 1);
    if (isUpdateOperator(name) && !name.next.is(Type.Null))
      INVALID_PATCH.failBecause(
        `${name.bytes.quoted()} is an update operator; use CRYPTO.HUPDATE, or a collection's modify()`,
      );
    refuseOperators(name.next);
  }
}

export function parsePatch(source: HostBytes): Value {
  conceal();
  checkInputSize(source.length);
  const patch = parse(source, <i32>source.length, true);
  if (!patch) failToParse(INVALID_PATCH);
  refuseOperators(patch as Value);
  return patch as Value;
}
