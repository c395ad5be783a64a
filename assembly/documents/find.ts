import { UNKNOWN_ARGUMENT } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { printDocument } from "../json/print";
import { Value } from "../json/value";
import { Args, once } from "../redis/args";
import { Reply } from "../redis/reply";
import { Projection, project } from "./projection";
import { Scan } from "./scan";

/** A search is a scan that collects the matching documents. */
export class Search extends Scan {
  fields: Projection | null = null;
  excluded: Projection | null = null;
  found: Array<HostBytes | null> = [];

  protected needs(name: Value): bool {
    const fields = this.fields;
    return fields ? fields.enters(name) : this.excluded !== null;
  }

  protected take(id: HostBytes, plain: HostBytes, document: Value): void {
    const kept = project(document, this.fields, this.excluded);
    this.found.push(id);
    this.found.push(kept === document ? plain : HostBytes.from(printDocument(kept)));
  }

  reply(): void {
    Reply.array(2);
    Reply.text(this.cursor.text);
    Reply.texts(this.found);
  }
}

export function readSearch(args: Args): Search {
  const search = new Search(args);
  while (args.remaining) {
    const word = args.word();
    if (word.is("FIELDS")) {
      once(search.fields !== null, "FIELDS");
      search.fields = Projection.read(args, "FIELDS");
    } else if (word.is("EXCLUDE")) {
      once(search.excluded !== null, "EXCLUDE");
      search.excluded = Projection.read(args, "EXCLUDE");
    } else if (word.is("COUNT")) search.readCount(args);
    else UNKNOWN_ARGUMENT.fail(`${args.position - 1} is not FIELDS, EXCLUDE or COUNT`);
  }
  return search;
}

export function hfind(args: Args): void {
  const search = readSearch(args);
  search.step();
  search.reply();
}
