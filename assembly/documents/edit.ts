// The commands that change one document.

import { HostBytes } from "../abi/host-bytes";
import { loadField, updateFields } from "../crypto/hash-store";
import { sealValue } from "../crypto/values";
import { resetBudget } from "../json/budget";
import { printDocument } from "../json/print";
import { Value } from "../json/value";
import { Args } from "../redis/args";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { Change, parseUpdate } from "./changes";
import { checkDocumentSize, parseDocument } from "./document";
import { merge, parsePatch } from "./patch";
import { applyUpdate } from "./update";

/** An edit is a patch or an update that has been checked. */
export class Edit {
  private constructor(
    private patch: Value | null,
    private changes: Change[],
  ) {}

  static read(source: HostBytes, hasOperators: bool): Edit {
    resetBudget();
    return hasOperators ? new Edit(null, parseUpdate(source)) : new Edit(parsePatch(source), []);
  }

  /** Returns the edited document. `key` and `id` are for errors. */
  apply(plain: HostBytes, key: HostBytes, id: HostBytes): HostBytes {
    const document = parseDocument(plain, key, id);
    const patch = this.patch;
    const edited = printDocument(patch ? merge(document, patch) : applyUpdate(document, this.changes));
    checkDocumentSize(edited.length, id);
    return HostBytes.from(edited);
  }
}

function editField(args: Args, hasOperators: bool): void {
  const key = args.next();
  const id = args.next();
  const edit = Edit.read(args.next(), hasOperators);
  Key.openAs(key, Mode.Write, Kind.Hash);
  const plain = loadField(key, id);
  if (plain) updateFields(key, [id, sealValue(edit.apply(plain, key, id), key, id)], "hset");
  Reply.flag(plain !== null);
}

export function hpatch(args: Args): void {
  editField(args, false);
}

export function hupdate(args: Args): void {
  editField(args, true);
}
