import { type ErrorReason, type ReasonCode } from "../generated/errors.js";
/** Where a mistake is. docs/errors.md describes each member. */
export interface ErrorPlace {
    path?: string;
    line?: number;
    column?: number;
    offset?: number;
}
/** What an error or a warning says, and of what place. */
export interface Remark {
    place?: ErrorPlace;
    detail: string;
}
/** A refusal in its parts. */
export interface Refusal extends Remark {
    reason: ErrorReason;
    code: ReasonCode;
}
/** Returns undefined for a message that no reason opens, such as a client library's. */
export declare function refusalIn(message: string): Refusal | undefined;
/** Takes apart one of a policy's warnings, which starts with its place. */
export declare function remarkOfWarning(warning: string): Remark;
