"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  CommandError: () => CommandError,
  ConflictError: () => ConflictError,
  DecryptionError: () => DecryptionError,
  LimitError: () => LimitError,
  MissingSecretError: () => MissingSecretError,
  OverloadError: () => OverloadError,
  RuleError: () => RuleError,
  UnavailableError: () => UnavailableError,
  ValidationError: () => ValidationError,
  WeirError: () => WeirError,
  isAggregate: () => isAggregate,
  isError: () => isError,
  messageOf: () => messageOf,
  reasonOf: () => reasonOf,
  toWeirError: () => toWeirError,
  withReason: () => withReason
});
module.exports = __toCommonJS(stdin_exports);
var import_refusals = require("./refusals.js");
class WeirError extends Error {
  code;
  constructor(code, message, options) {
    super(message, options);
    this.code = code;
    this.name = new.target.name;
  }
}
class ValidationError extends WeirError {
  constructor(message, options) {
    super("WEIR_INVALID", message, options);
  }
}
class DecryptionError extends WeirError {
  constructor(message, options) {
    super("WEIR_DECRYPTION", message, options);
  }
}
class UnavailableError extends WeirError {
  constructor(message, options) {
    super("WEIR_UNAVAILABLE", message, options);
  }
}
class RuleError extends WeirError {
}
class ConflictError extends WeirError {
  constructor(message, options) {
    super("WEIR_CONFLICT", message, options);
  }
}
class MissingSecretError extends WeirError {
  constructor(message, options) {
    super("WEIR_SECRET_MISSING", message, options);
  }
}
class LimitError extends WeirError {
  constructor(message, options) {
    super("WEIR_LIMIT", message, options);
  }
}
class OverloadError extends LimitError {
  code = "WEIR_OVERLOAD";
}
class CommandError extends WeirError {
}
const CLASSES = {
  WEIR_INVALID: (...args) => new ValidationError(...args),
  WEIR_DECRYPTION: (...args) => new DecryptionError(...args),
  WEIR_UNAVAILABLE: (...args) => new UnavailableError(...args),
  WEIR_CONFLICT: (...args) => new ConflictError(...args),
  WEIR_SECRET_MISSING: (...args) => new MissingSecretError(...args),
  WEIR_LIMIT: (...args) => new LimitError(...args),
  WEIR_RULE_MISSING: (...args) => new RuleError("WEIR_RULE_MISSING", ...args),
  WEIR_RULE_LOCKED: (...args) => new RuleError("WEIR_RULE_LOCKED", ...args),
  WEIR_RULE_INVALID: (...args) => new RuleError("WEIR_RULE_INVALID", ...args),
  WEIR_RULE_FAILED: (...args) => new RuleError("WEIR_RULE_FAILED", ...args),
  WEIR_DENIED: (...args) => new CommandError("WEIR_DENIED", ...args),
  WEIR_WRONG_TYPE: (...args) => new CommandError("WEIR_WRONG_TYPE", ...args),
  WEIR_COMMAND: (...args) => new CommandError("WEIR_COMMAND", ...args)
};
const SERVER_REPLIES = [
  [/^ERR unknown command/, () => new CommandError("WEIR_NOT_LOADED", "the server does not have Weir loaded")],
  // Redis takes a long command from a client that has not logged in for a breach of the protocol, and hangs up.
  [/^(NOAUTH|WRONGPASS|ERR Protocol error: unauthenticated)/, CLASSES.WEIR_DENIED],
  [
    /^(LOADING|BUSY|CLUSTERDOWN|MASTERDOWN|READONLY|MISCONF|NOREPLICAS|ERR max number of clients)\b/,
    CLASSES.WEIR_UNAVAILABLE
  ],
  [
    /^(MOVED|ASK) \d/,
    (message, options) => new CommandError("WEIR_COMMAND", `the server is a node of a cluster: use createCluster, or ioredis's Cluster (${message})`, options)
  ]
];
const LOST_CONNECTION = [
  // node-redis
  /^(The client is (closed|offline)|Socket closed unexpectedly|Disconnects client|The queue is full)/,
  /^(The command was aborted|Connection timeout|Timeout waiting for a client)/,
  /^(All the root nodes are unavailable|Cluster closed|Cannot find node|Could not find shard)/,
  /^(None of the sentinels are available|no valid master node|Master Node Not Enumerated|couldn't connect to any)/i,
  // ioredis
  /^(Connection is closed|Stream isn't writeable|Reached the max retries per request|All sentinels are unreachable)/,
  /^(Cluster (isn't ready|is ended|is disconnect)|None of startup nodes|Failed to refresh slots cache)/,
  // Both
  /^(Command (timed out|timeout|aborted)|Socket timeout|Too many Cluster redirections)/
];
const LOST_CLASS = /^(Abort|Timeout|ReconnectStrategy)Error$/;
const NETWORK_CODE = /^(E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|(HOST|NET)(UNREACH|DOWN)|NOTFOUND|AI_AGAIN))$/;
function isError(value) {
  return value instanceof Error || Error.isError(value);
}
function isAggregate(value) {
  return value instanceof AggregateError || isError(value) && value.constructor?.name === "AggregateError";
}
function isOutage(error) {
  if (!isError(error))
    return false;
  if (isAggregate(error))
    return error.errors.some(isOutage);
  const { code = "", syscall, message, name } = error;
  if (NETWORK_CODE.test(code) || syscall === "connect" || syscall === "getaddrinfo")
    return true;
  return LOST_CLASS.test(name) || LOST_CLASS.test(error.constructor.name) || LOST_CONNECTION.some((pattern) => pattern.test(message));
}
function toWeirError(error) {
  if (error instanceof WeirError)
    return error;
  const message = messageOf(error);
  if (error instanceof TypeError || isError(error) && error.name === "TypeError")
    return new ValidationError(message, { cause: error });
  const options = isError(error) && "command" in error ? {} : { cause: error };
  const make = SERVER_REPLIES.find(([pattern]) => pattern.test(message))?.[1];
  if (make)
    return make(message, options);
  const refusal = (0, import_refusals.refusalIn)(message);
  if (refusal) {
    const { code, ...parts } = refusal;
    return Object.assign(CLASSES[code](message, options), parts);
  }
  if (isOutage(error))
    return new UnavailableError(message || "the command timed out", options);
  return new CommandError("WEIR_COMMAND", message, options);
}
function withReason(error) {
  const { code: _, ...parts } = (0, import_refusals.refusalIn)(`ERR ${error.message}`) ?? {};
  return Object.assign(error, parts);
}
function reasonOf(error) {
  return error instanceof WeirError && error.reason || (0, import_refusals.refusalIn)(messageOf(error))?.reason;
}
function messageOf(error) {
  if (isAggregate(error) && !error.message)
    return messageOf(error.errors[0]);
  return isError(error) ? error.message : String(error);
}
