// Every error that the guest gives, declared once. `make generate` makes the package's table and docs/errors.md from these.
//
// Programs compare the text of replies, so a reply cannot gain a code. Its opening stands for one instead, as Redis's own
// WRONGTYPE does: a call refuses through a `Reason`, which writes the opening, and an opening that is released never changes.

import { failWith, LIMIT_OPENING, Refusal } from "./call";

/** A stable code for an error, with the words by which a reply gives it. */
export class Reason {
  /** The words that end the reply, where its opening alone is not enough. */
  ending: string = "";

  constructor(
    public code: string,
    /** The `code` of the error that the TypeScript package throws, which decides its class. */
    public thrownAs: string,
    public meaning: string,
    public opening: string,
    private refusal: Refusal = Refusal.Other,
  ) {}

  /** Returns the same reason with a longer opening, for one reply. */
  about(words: string): Reason {
    return new Reason(this.code, this.thrownAs, this.meaning, this.opening + words, this.refusal);
  }

  /** Declares another opening for the same code. */
  also(opening: string): Reason {
    return define(this.code, this.thrownAs, this.meaning, opening, this.refusal);
  }

  /** Ends the call, as each of these methods does. A quoted name at the start of `rest` is the error's place. */
  fail(rest: string = ""): void {
    failWith(this.opening + rest + this.ending, this.refusal);
  }

  failBecause(why: string): void {
    this.fail(`: ${why}`);
  }

  /**
   * Fails with the mistake's place, which is a path in a document, a line and a column, both with a comma between, or what
   * `byteOffset` gives.
   */
  failAt(place: string, why: string): void {
    this.fail(` at ${place}: ${why}`);
  }

  /** Returns the reason for a text that is too large or too deep, where this one is for a mistake in it. */
  asLimit(): Reason {
    return LIMIT.about(this.opening.slice("ERR ".length));
  }
}

/** Returns the place of a byte in a JSON text, counted from 0. */
export function byteOffset(offset: i32): string {
  return `byte offset ${offset}`;
}

/** All the reasons that are declared. A reply has the one with the longest opening that fits it. */
export const REASONS: Reason[] = [];

function define(code: string, thrownAs: string, meaning: string, opening: string, refusal: Refusal = 0): Reason {
  REASONS.push(new Reason(code, thrownAs, meaning, opening, refusal));
  return REASONS[REASONS.length - 1];
}

function invalid(code: string, meaning: string, opening: string): Reason {
  return define(code, "WEIR_INVALID", meaning, `ERR ${opening}`);
}

function refused(code: string, meaning: string, opening: string): Reason {
  return define(code, "WEIR_COMMAND", meaning, `ERR ${opening}`);
}

function ofRule(code: string, state: string, meaning: string, opening: string): Reason {
  return define(code, `WEIR_RULE_${state}`, meaning, `ERR ${opening}`);
}

function limit(code: string, meaning: string, opening: string): Reason {
  return define(code, "WEIR_LIMIT", meaning, LIMIT_OPENING + opening, Refusal.Limit);
}

function closed(code: string, meaning: string, opening: string): Reason {
  return define(code, "WEIR_DECRYPTION", meaning, `ERR cannot decrypt ${opening}`, Refusal.Decryption);
}

export const INVALID_INPUT = invalid("invalid-input", "The input is not what the call takes", "invalid input");
export const INVALID_FIELD = invalid(
  "invalid-field",
  "A field that the policy declares is missing, or has another type",
  "invalid input: the field ",
);
export const INVALID_QUERY = invalid("invalid-query", "A search has a mistake", "invalid query");
export const INVALID_UPDATE = invalid("invalid-update", "An update has a mistake", "invalid update");
export const INVALID_PATCH = invalid("invalid-patch", "A patch has a mistake", "invalid patch");
export const INVALID_DOCUMENT = invalid("invalid-document", "A stored document is not JSON", "invalid document ");
export const NO_SUCH_EVENT = invalid(
  "no-such-event",
  "The policy never mentions the event",
  "the policy never mentions the event ",
);
export const NO_SUCH_SUBJECT = invalid("no-such-subject", "The policy lacks the subject", "the policy has no subject ");
export const NO_SUCH_MARK = invalid("no-such-mark", "The subject lacks the mark", "the subject has no mark ");
export const NO_SUCH_SECRET = invalid("no-such-secret", "The subject lacks the secret", "the subject has no secret ");
export const INVALID_ID = invalid("invalid-subject-id", "A subject's id does not fit its fields", "the subject's id ");
export const INVALID_ID_PART = INVALID_ID.also("ERR in the subject's id, ");
export const ID_REUSED = invalid(
  "id-reused",
  "The `ID` belongs to another event",
  "the ID was used in the last ten minutes with another input or event",
);

export const NO_SUCH_RULE = ofRule("no-such-rule", "MISSING", "No rule or policy has that name", "no such rule: ");
export const RULE_LOCKED = ofRule("rule-locked", "LOCKED", "The rule or policy is locked", "rule is locked: unlock ");
export const INVALID_RULE = ofRule("invalid-rule", "INVALID", "A rule has a mistake", "invalid rule");
export const INVALID_POLICY = ofRule("invalid-policy", "INVALID", "A policy has a mistake", "invalid policy");
export const NOT_A_POLICY = ofRule("not-a-policy", "INVALID", "The rule is no policy", "the rule is not a policy");
export const SEALED_NOT_A_POLICY = NOT_A_POLICY.also("ERR the sealed rule is not a policy");
export const RULE_FAILED = ofRule("rule-failed", "FAILED", "A rule failed on this input", "rule failed");
export const FEATURE_FAILED = ofRule("feature-failed", "FAILED", "A feature failed on this event", "the feature ");
export const VERSION_CONFLICT = define(
  "version-conflict",
  "WEIR_CONFLICT",
  "The rule is not at the version that `IFVERSION` gave",
  "ERR version conflict",
);
export const UNKNOWN_DIALECT = refused("unknown-dialect", "There is no such dialect", "DIALECT must be ");
export const SYNTAX_ERROR = refused("syntax-error", "The arguments do not fit the command", "syntax error");
export const UNKNOWN_ARGUMENT = refused("unknown-argument", "The command has no such option", "argument ");

export const INVALID_SECRET = refused("invalid-secret", "A subject's secret has another type", "the secret ");
export const MISSING_SECRET = define(
  "missing-secret",
  "WEIR_SECRET_MISSING",
  "A subject's secret is not set",
  INVALID_SECRET.opening,
);
MISSING_SECRET.ending = " is missing";
export const DAMAGED_STATE = refused("damaged-state", "A subject's key cannot be read", "the state in ");

export const NEEDS_DECLARED_KEYS = refused(
  "needs-declared-keys",
  "A cluster needs the forms with declared keys",
  "a cluster cannot route",
);
export const WRONG_KEYS = refused("wrong-keys", "The declared keys are not the event's", "wrong keys");
export const POLICY_NOT_CACHED = define(
  "policy-not-cached",
  "WEIR_COMMAND",
  "The shard needs the text of the policy that a digest names",
  "NOPOLICY",
);

export const CANNOT_DECRYPT = closed("cannot-decrypt", "A value is damaged, or needs another key", "");
/** What a `CANNOT_DECRYPT` calls a sealed rule or policy. */
export const THE_RULE = "the rule";
closed("cannot-decrypt-rule", "A sealed rule or policy is damaged, or needs another key", THE_RULE);
/** How a refusal says that there is no key, both at its start and as the cause of a `CANNOT_DECRYPT`. */
export const KEY_IS_NOT_SET = "no encryption key is set";
define("no-key", "WEIR_DECRYPTION", "The server has no key", `ERR ${KEY_IS_NOT_SET}`);

const LIMIT = limit("limit", "A limit of size, depth or work was exceeded", "");
limit("policy-too-large", "A policy has too many of something", INVALID_POLICY.opening.slice("ERR ".length));
export const NO_ROOM_FOR_INDEX = limit("no-room-for-index", "An index does not fit", "the index does not fit");

export const READS_SEALED_STATE = define(
  "policy-is-plain",
  "WEIR_DENIED",
  "A plain inline policy met something sealed",
  "NOPERM reading a sealed state with a plain inline policy",
);
export const ADDS_TO_SEALED_LOG = READS_SEALED_STATE.also("NOPERM adding to a sealed log with a plain inline policy");
export const READS_SECRETS = READS_SEALED_STATE.also("NOPERM a plain inline policy");
/** The rest have Redis's own first words, and Redis gives them too. */
export const DENIED = define("denied", "WEIR_DENIED", "The user lacks a right", "NOPERM");
define("wrong-type", "WEIR_WRONG_TYPE", "A key holds another type", "WRONGTYPE");
define("cross-slot", "WEIR_COMMAND", "A key belongs to another shard", "CROSSSLOT");
define("try-again", "WEIR_UNAVAILABLE", "A key's slot is moving", "TRYAGAIN");
define("out-of-memory", "WEIR_UNAVAILABLE", "The server is full. A guard or a limiter throws a `LimitError`", "OOM");
refused("refused", "Any other mistake in a command", "");
