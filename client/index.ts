import { dc } from "./commands/counters.js";
import { crypto } from "./commands/crypto.js";
import { documents } from "./commands/documents.js";
import { policies } from "./commands/policies.js";
import { rules } from "./commands/rules.js";

/** For node-redis: `createClient({ modules })` or `createCluster({ modules })`. */
export const modules = { dc, crypto: { ...crypto, ...documents }, rules: { ...rules, ...policies } };

export type { Bucket, CounterInfo, Decay, Taken, TakenFromAll } from "./commands/counters.js";
export type { CryptoSetOptions, Resealed, ResealOptions } from "./commands/crypto.js";
export type { FindOptions, FoundPage, Totals, TotalsPage } from "./commands/documents.js";
export type {
  CheckOptions,
  EventKeys,
  InlinePolicy,
  LogEntry,
  PolicyLayout,
  ReserveOptions,
  ResolveOptions,
  SettleOptions,
  SubjectSource,
  Verdict,
} from "./commands/policies.js";
export type { Bindings, Bump, PutOptions, RuleId, RuleInfo, RuleSource } from "./commands/rules.js";
export type { SubjectId } from "./commands/subject-arguments.js";
export type { Duration } from "./core/duration.js";
export {
  CommandError,
  ConflictError,
  DecryptionError,
  type ErrorPlace,
  type ErrorReason,
  LimitError,
  MissingSecretError,
  OverloadError,
  RuleError,
  toWeirError,
  UnavailableError,
  ValidationError,
  WeirError,
} from "./core/errors.js";
export type { Json, JsonInput } from "./core/json.js";
export type {
  FieldType,
  PolicyDocument,
  PolicyFeature,
  PolicyMark,
  PolicyRule,
  PolicySubject,
} from "./core/policy-types.js";
export type { Dialect, Explanation, RuleOptions } from "./core/rule-types.js";
export { type AddressOptions, addressId, bareAddress } from "./guards/address.js";
export type { GuardingOptions } from "./guards/admission.js";
export { createDecider, type Decider, type DeciderOptions, type Decision } from "./guards/decider.js";
export { definePolicy, type PolicyTerms, type TermsOf } from "./guards/definition.js";
export type { GuardErrorMessage, GuardOutageMessage, GuardVerdictMessage } from "./guards/diagnostics.js";
export {
  createLimiter,
  type JointLimiterOptions,
  type Limit,
  type Limiter,
  type LimiterOptions,
} from "./guards/limiter.js";
export { guardMiddleware, type Middleware, type RateLimitOptions, rateLimit } from "./guards/middleware.js";
export type { GuardOptions, Unavailable } from "./guards/outage.js";
export {
  createGuard,
  type GuardCheckOptions,
  type GuardVerdict,
  type PolicyGuard,
  type PolicyGuardOptions,
} from "./guards/policy-guard.js";
export type { Quota } from "./guards/quota.js";
