import { dc } from "./commands/counters.js";
import { crypto } from "./commands/crypto.js";
import { documents } from "./commands/documents.js";
import { policies } from "./commands/policies.js";
import { rules } from "./commands/rules.js";
/** For node-redis: `createClient({ modules })` or `createCluster({ modules })`. */
export const modules = { dc, crypto: { ...crypto, ...documents }, rules: { ...rules, ...policies } };
export { CommandError, ConflictError, DecryptionError, LimitError, MissingSecretError, OverloadError, RuleError, toWeirError, UnavailableError, ValidationError, WeirError, } from "./core/errors.js";
export { addressId, bareAddress } from "./guards/address.js";
export { createDecider } from "./guards/decider.js";
export { definePolicy } from "./guards/definition.js";
export { createLimiter, } from "./guards/limiter.js";
export { guardMiddleware, rateLimit } from "./guards/middleware.js";
export { createGuard, } from "./guards/policy-guard.js";
