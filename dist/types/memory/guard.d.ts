import type { SubjectId } from "../commands/subject-arguments.js";
import { type Duration } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import type { PolicyDocument } from "../core/policy-types.js";
import { type Time } from "../engine/index.js";
import type { PolicyTerms, TermsOf } from "../guards/definition.js";
import { type PolicyGuard, type WithAction } from "../guards/guard.js";
import type { PolicyPutOptions } from "../policy/operations.js";
/** These are the options of `createMemoryGuard`. */
export interface MemoryGuardOptions<Definition extends PolicyDocument = PolicyDocument, Action extends string = string> {
    /** This is what `definePolicy` gave, or the YAML or JSON of a policy's file. */
    definition: Definition | string;
    /** Gives the time of each call. The default is the system's clock. */
    now?: () => Time;
    /** This is the action during an outage, which cannot be staged without it. */
    whenUnavailable?: Action;
    /** Sets how long an event with an `id` is tried again in an outage, by the system's clock. The default is 250 ms. */
    deadline?: Duration;
    /** This is the policy's name in diagnostics. The default is `memory`. */
    policy?: string | number;
    /** With this many subjects, secrets and IDs, `check` throws a LimitError until some expire. The default is 250,000. */
    maxKeys?: number;
}
/** This is a guard, with methods for what would otherwise be done to its server. */
export interface MemoryGuard<Terms extends PolicyTerms = PolicyTerms> extends PolicyGuard<Terms> {
    /** Makes the guard act as if Redis were away. What it has recorded is kept. */
    startOutage(): void;
    endOutage(): void;
    /** Stores another policy, as `weir policy push` would. The subjects keep their state, and the guard its `definition`. */
    push(definition: PolicyDocument | string, options?: PolicyPutOptions): Promise<void>;
    /** Sets a secret. A string is what CRYPTO.SET would be given, and anything else is written as JSON. Null removes the secret. */
    setSecret(subject: keyof Terms["subjects"] & string, id: SubjectId, name: string, value: JsonInput): void;
}
export declare function createMemoryGuard<Definition extends PolicyDocument = PolicyDocument, const Action extends string = TermsOf<Definition>["action"]>(options: MemoryGuardOptions<Definition, Action>): MemoryGuard<WithAction<TermsOf<Definition>, Action>>;
