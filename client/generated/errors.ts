// `make generate` writes this file from the guest's declarations.

/** Why the module or the engine refused a call. docs/errors.md lists them. */
export type ErrorReason =
  | "invalid-input"
  | "invalid-field"
  | "invalid-query"
  | "invalid-update"
  | "invalid-patch"
  | "invalid-document"
  | "no-such-event"
  | "no-such-subject"
  | "no-such-mark"
  | "no-such-secret"
  | "invalid-subject-id"
  | "id-reused"
  | "no-such-rule"
  | "rule-locked"
  | "invalid-rule"
  | "invalid-policy"
  | "not-a-policy"
  | "rule-failed"
  | "feature-failed"
  | "version-conflict"
  | "unknown-dialect"
  | "syntax-error"
  | "unknown-argument"
  | "invalid-secret"
  | "missing-secret"
  | "damaged-state"
  | "needs-declared-keys"
  | "wrong-keys"
  | "policy-not-cached"
  | "cannot-decrypt"
  | "cannot-decrypt-rule"
  | "no-key"
  | "limit"
  | "policy-too-large"
  | "no-room-for-index"
  | "policy-is-plain"
  | "denied"
  | "wrong-type"
  | "cross-slot"
  | "try-again"
  | "out-of-memory"
  | "refused";

/** The `code` of an error that has a reason. */
export type ReasonCode =
  | "WEIR_INVALID"
  | "WEIR_RULE_MISSING"
  | "WEIR_RULE_LOCKED"
  | "WEIR_RULE_INVALID"
  | "WEIR_RULE_FAILED"
  | "WEIR_CONFLICT"
  | "WEIR_COMMAND"
  | "WEIR_SECRET_MISSING"
  | "WEIR_DECRYPTION"
  | "WEIR_LIMIT"
  | "WEIR_DENIED"
  | "WEIR_WRONG_TYPE"
  | "WEIR_UNAVAILABLE";

/** A reply has the first reason whose opening and ending it has. */
export const REASONS: readonly (readonly [reason: ErrorReason, code: ReasonCode, opening: string, ending: string])[] = [
  ["id-reused", "WEIR_INVALID", "ERR the ID was used in the last ten minutes with another input or event", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM reading a sealed state with a plain inline policy", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM adding to a sealed log with a plain inline policy", ""],
  ["no-room-for-index", "WEIR_LIMIT", "ERR limit exceeded: the index does not fit", ""],
  ["no-such-event", "WEIR_INVALID", "ERR the policy never mentions the event ", ""],
  ["not-a-policy", "WEIR_RULE_INVALID", "ERR the sealed rule is not a policy", ""],
  ["policy-too-large", "WEIR_LIMIT", "ERR limit exceeded: invalid policy", ""],
  ["no-such-subject", "WEIR_INVALID", "ERR the policy has no subject ", ""],
  ["no-such-secret", "WEIR_INVALID", "ERR the subject has no secret ", ""],
  ["invalid-field", "WEIR_INVALID", "ERR invalid input: the field ", ""],
  ["no-such-mark", "WEIR_INVALID", "ERR the subject has no mark ", ""],
  ["not-a-policy", "WEIR_RULE_INVALID", "ERR the rule is not a policy", ""],
  ["no-key", "WEIR_DECRYPTION", "ERR no encryption key is set", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM a plain inline policy", ""],
  ["rule-locked", "WEIR_RULE_LOCKED", "ERR rule is locked: unlock ", ""],
  ["cannot-decrypt-rule", "WEIR_DECRYPTION", "ERR cannot decrypt the rule", ""],
  ["missing-secret", "WEIR_SECRET_MISSING", "ERR the secret ", " is missing"],
  ["needs-declared-keys", "WEIR_COMMAND", "ERR a cluster cannot route", ""],
  ["invalid-subject-id", "WEIR_INVALID", "ERR in the subject's id, ", ""],
  ["invalid-document", "WEIR_INVALID", "ERR invalid document ", ""],
  ["invalid-subject-id", "WEIR_INVALID", "ERR the subject's id ", ""],
  ["version-conflict", "WEIR_CONFLICT", "ERR version conflict", ""],
  ["unknown-dialect", "WEIR_COMMAND", "ERR DIALECT must be ", ""],
  ["limit", "WEIR_LIMIT", "ERR limit exceeded: ", ""],
  ["cannot-decrypt", "WEIR_DECRYPTION", "ERR cannot decrypt ", ""],
  ["invalid-update", "WEIR_INVALID", "ERR invalid update", ""],
  ["no-such-rule", "WEIR_RULE_MISSING", "ERR no such rule: ", ""],
  ["invalid-policy", "WEIR_RULE_INVALID", "ERR invalid policy", ""],
  ["invalid-input", "WEIR_INVALID", "ERR invalid input", ""],
  ["invalid-query", "WEIR_INVALID", "ERR invalid query", ""],
  ["invalid-patch", "WEIR_INVALID", "ERR invalid patch", ""],
  ["damaged-state", "WEIR_COMMAND", "ERR the state in ", ""],
  ["invalid-rule", "WEIR_RULE_INVALID", "ERR invalid rule", ""],
  ["feature-failed", "WEIR_RULE_FAILED", "ERR the feature ", ""],
  ["syntax-error", "WEIR_COMMAND", "ERR syntax error", ""],
  ["rule-failed", "WEIR_RULE_FAILED", "ERR rule failed", ""],
  ["invalid-secret", "WEIR_COMMAND", "ERR the secret ", ""],
  ["wrong-keys", "WEIR_COMMAND", "ERR wrong keys", ""],
  ["unknown-argument", "WEIR_COMMAND", "ERR argument ", ""],
  ["wrong-type", "WEIR_WRONG_TYPE", "WRONGTYPE", ""],
  ["cross-slot", "WEIR_COMMAND", "CROSSSLOT", ""],
  ["policy-not-cached", "WEIR_COMMAND", "NOPOLICY", ""],
  ["try-again", "WEIR_UNAVAILABLE", "TRYAGAIN", ""],
  ["denied", "WEIR_DENIED", "NOPERM", ""],
  ["refused", "WEIR_COMMAND", "ERR ", ""],
  ["out-of-memory", "WEIR_UNAVAILABLE", "OOM", ""],
];
