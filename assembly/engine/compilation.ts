import { Reason } from "../abi/errors";
import { Emitter } from "./emitter";
import { Patterns } from "./patterns";

/** What a dialect's front end is given beside the rule's text. */
export class Compilation {
  /** Where a rule that is about to be stored gets its warnings. It is null for one that only has to run. */
  warnings: string[] | null = null;

  constructor(
    public out: Emitter,
    public patterns: Patterns,
    /** What a mistake in the text is refused as. */
    public reason: Reason,
  ) {}

  get strict(): bool {
    return this.out.program.strict;
  }

  /** Whether the rule is confidential, in which case no error may quote it. */
  get confidential(): bool {
    return this.out.program.confidential;
  }
}
