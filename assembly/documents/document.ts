import { conceal } from "../abi/arena";
import { failLimit } from "../abi/call";
import { INVALID_DOCUMENT } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { failToParse, parse } from "../json/parse";
import { Reader } from "../json/unread";
import { Value } from "../json/value";

const MAX_SIZE = 16 << 20;

export function checkDocumentSize(size: i64, id: HostBytes): void {
  if (size > MAX_SIZE) failLimit(`document ${id.quoted()} is more than 16 MiB`);
}

/** Parses a document, whose numbers print as they were written. It fails, naming the id, unless it is JSON. */
export function parseDocument(plain: HostBytes, key: HostBytes, id: HostBytes, reader: Reader | null = null): Value {
  const size = plain.length;
  checkDocumentSize(size, id);
  conceal();
  const document = parse(plain, <i32>size, true, reader);
  if (!document) failToParse(INVALID_DOCUMENT.about(`${id.quoted()} of ${key.quoted()}`));
  return document as Value;
}
