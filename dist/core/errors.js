import { refusalIn } from "./refusals.js";
/** The base of every error that this package raises. `code` never changes between releases. */
export class WeirError extends Error {
    code;
    constructor(code, message, options) {
        super(message, options);
        this.code = code;
        this.name = new.target.name;
    }
}
/** An argument, option or file is not acceptable. Nothing was changed. */
export class ValidationError extends WeirError {
    constructor(message, options) {
        super("WEIR_INVALID", message, options);
    }
}
/** A value is damaged, is not encrypted, or needs a key that is not at hand. */
export class DecryptionError extends WeirError {
    constructor(message, options) {
        super("WEIR_DECRYPTION", message, options);
    }
}
/** Redis could not be reached or did not answer in time, or a folder could not be read or written. */
export class UnavailableError extends WeirError {
    constructor(message, options) {
        super("WEIR_UNAVAILABLE", message, options);
    }
}
/** A rule is missing, locked or malformed, or failed on its input. */
export class RuleError extends WeirError {
}
/** Another writer got there first. Nothing was changed. */
export class ConflictError extends WeirError {
    constructor(message, options) {
        super("WEIR_CONFLICT", message, options);
    }
}
export class MissingSecretError extends WeirError {
    constructor(message, options) {
        super("WEIR_SECRET_MISSING", message, options);
    }
}
/** A stated limit of size, depth or work was exceeded. */
export class LimitError extends WeirError {
    constructor(message, options) {
        super("WEIR_LIMIT", message, options);
    }
}
/** A call was held up for too long, or too many are waiting, though Redis is answering. It is never an outage. */
export class OverloadError extends LimitError {
    code = "WEIR_OVERLOAD";
}
/** Redis refused a command for a reason that has no class of its own. */
export class CommandError extends WeirError {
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
    WEIR_COMMAND: (...args) => new CommandError("WEIR_COMMAND", ...args),
};
/** The replies that only Redis itself gives. */
const SERVER_REPLIES = [
    [/^ERR unknown command/, () => new CommandError("WEIR_NOT_LOADED", "the server does not have Weir loaded")],
    // Redis takes a long command from a client that has not logged in for a breach of the protocol, and hangs up.
    [/^(NOAUTH|WRONGPASS|ERR Protocol error: unauthenticated)/, CLASSES.WEIR_DENIED],
    [
        /^(LOADING|BUSY|CLUSTERDOWN|MASTERDOWN|READONLY|MISCONF|NOREPLICAS|ERR max number of clients)\b/,
        CLASSES.WEIR_UNAVAILABLE,
    ],
    [
        /^(MOVED|ASK) \d/,
        (message, options) => new CommandError("WEIR_COMMAND", `the server is a node of a cluster: use createCluster, or ioredis's Cluster (${message})`, options),
    ],
];
/** How the client libraries word a connection that is lost, late or not yet there. Few such errors have a code. */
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
    /^(Command (timed out|timeout|aborted)|Socket timeout|Too many Cluster redirections)/,
];
const LOST_CLASS = /^(Abort|Timeout|ReconnectStrategy)Error$/;
const NETWORK_CODE = /^(E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|(HOST|NET)(UNREACH|DOWN)|NOTFOUND|AI_AGAIN))$/;
/** Under a test runner such as Jest, Node's own errors come from another realm, and are no instances of this one's Error. */
export function isError(value) {
    return value instanceof Error || Error.isError(value);
}
export function isAggregate(value) {
    return value instanceof AggregateError || (isError(value) && value.constructor?.name === "AggregateError");
}
function isOutage(error) {
    if (!isError(error))
        return false;
    if (isAggregate(error))
        return error.errors.some(isOutage);
    const { code = "", syscall, message, name } = error;
    if (NETWORK_CODE.test(code) || syscall === "connect" || syscall === "getaddrinfo")
        return true;
    return (LOST_CLASS.test(name) ||
        LOST_CLASS.test(error.constructor.name) ||
        LOST_CONNECTION.some((pattern) => pattern.test(message)));
}
/** The named error for what a Redis client threw. Only a known outage is an UnavailableError, as guards may fail open. */
export function toWeirError(error) {
    if (error instanceof WeirError)
        return error;
    const message = messageOf(error);
    if (error instanceof TypeError || (isError(error) && error.name === "TypeError"))
        return new ValidationError(message, { cause: error });
    // ioredis attaches the command's arguments to its errors, and they may be secret.
    const options = isError(error) && "command" in error ? {} : { cause: error };
    const make = SERVER_REPLIES.find(([pattern]) => pattern.test(message))?.[1];
    if (make)
        return make(message, options);
    const refusal = refusalIn(message);
    if (refusal) {
        const { code, ...parts } = refusal;
        return Object.assign(CLASSES[code](message, options), parts);
    }
    if (isOutage(error))
        return new UnavailableError(message || "the command timed out", options);
    return new CommandError("WEIR_COMMAND", message, options);
}
/** Gives an error that the package has found by itself the reason and the place that the module's own would have. */
export function withReason(error) {
    const { code: _, ...parts } = refusalIn(`ERR ${error.message}`) ?? {};
    return Object.assign(error, parts);
}
/** Returns the reason of an error, whether or not it has been through `toWeirError`. */
export function reasonOf(error) {
    return (error instanceof WeirError && error.reason) || refusalIn(messageOf(error))?.reason;
}
export function messageOf(error) {
    if (isAggregate(error) && !error.message)
        return messageOf(error.errors[0]);
    return isError(error) ? error.message : String(error);
}
