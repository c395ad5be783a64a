// JSON Merge Patch, RFC 7386.

import { conceal } from "../abi/arena";
import { Text } from "../abi/text";
import { loadField, updateFields } from "../crypto/hash-store";
import { sealValue } from "../crypto/values";
import { checkInputSize } from "../engine/run";
import { resetBudget, spend } from "../json/budget";
import { isLive, member } from "../json/members";
import { failToParse, parse } from "../json/parse";
import { printDocument } from "../json/print";
import { Type, Value } from "../json/value";
import { Args } from "../redis/args";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { checkDocumentSize, parseDocument } from "./document";

/** Members keep their places, and new ones follow. */
function merge(target: Value, patch: Value): Value {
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

export function readPatch(source: Text): Value {
  conceal();
  resetBudget();
  checkInputSize(source.length);
  const patch = parse(source, <i32>source.length, true);
  if (!patch) failToParse("invalid patch");
  return patch as Value;
}

export function applyPatch(patch: Value, plain: Text, key: Text, id: Text): Text {
  const patched = printDocument(merge(parseDocument(plain, key, id), patch));
  checkDocumentSize(patched.length, id);
  return Text.from(patched);
}

export function hpatch(args: Args): void {
  const key = args.next();
  const id = args.next();
  const patch = readPatch(args.next());
  Key.openAs(key, Mode.Write, Kind.Hash);
  const plain = loadField(key, id);
  if (plain) updateFields(key, [id, sealValue(applyPatch(patch, plain, key, id), key, id)], "hset");
  Reply.flag(plain !== null);
}
