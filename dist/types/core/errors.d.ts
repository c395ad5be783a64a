import type { ErrorReason } from "../generated/errors.js";
import { type ErrorPlace } from "./refusals.js";
export type { ErrorPlace, ErrorReason };
/** The base of every error that this package raises. `code` never changes between releases. */
export declare class WeirError extends Error {
    readonly code: string;
    /** Why the module or the engine refused. An error that the package found by itself may have none. */
    readonly reason?: ErrorReason;
    /** Where the mistake is, if it is anywhere. */
    readonly place?: ErrorPlace;
    /** The words of the message that follow its reason and its place. */
    readonly detail?: string;
    constructor(code: string, message: string, options?: ErrorOptions);
}
/** An argument, option or file is not acceptable. Nothing was changed. */
export declare class ValidationError extends WeirError {
    constructor(message: string, options?: ErrorOptions);
}
/** A value is damaged, is not encrypted, or needs a key that is not at hand. */
export declare class DecryptionError extends WeirError {
    constructor(message: string, options?: ErrorOptions);
}
/** Redis could not be reached or did not answer in time, or a folder could not be read or written. */
export declare class UnavailableError extends WeirError {
    constructor(message: string, options?: ErrorOptions);
}
/** A rule is missing, locked or malformed, or failed on its input. */
export declare class RuleError extends WeirError {
    readonly code: `WEIR_RULE_${"MISSING" | "LOCKED" | "INVALID" | "FAILED"}`;
}
/** Another writer got there first. Nothing was changed. */
export declare class ConflictError extends WeirError {
    constructor(message: string, options?: ErrorOptions);
}
export declare class MissingSecretError extends WeirError {
    constructor(message: string, options?: ErrorOptions);
}
/** A stated limit of size, depth or work was exceeded. */
export declare class LimitError extends WeirError {
    constructor(message: string, options?: ErrorOptions);
}
/** A call was held up for too long, or too many are waiting, though Redis is answering. It is never an outage. */
export declare class OverloadError extends LimitError {
    readonly code = "WEIR_OVERLOAD";
}
/** Redis refused a command for a reason that has no class of its own. */
export declare class CommandError extends WeirError {
    readonly code: `WEIR_${"DENIED" | "WRONG_TYPE" | "NOT_LOADED" | "COMMAND"}`;
}
/** Under a test runner such as Jest, Node's own errors come from another realm, and are no instances of this one's Error. */
export declare function isError(value: unknown): value is Error;
export declare function isAggregate(value: unknown): value is AggregateError;
/** The named error for what a Redis client threw. Only a known outage is an UnavailableError, as guards may fail open. */
export declare function toWeirError(error: unknown): WeirError;
/** Gives an error that the package has found by itself the reason and the place that the module's own would have. */
export declare function withReason<Thrown extends WeirError>(error: Thrown): Thrown;
/** Returns the reason of an error, whether or not it has been through `toWeirError`. */
export declare function reasonOf(error: unknown): ErrorReason | undefined;
export declare function messageOf(error: unknown): string;
