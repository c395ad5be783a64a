import type { JsonInput } from "./json.js";
/** The names and types that a guard or the engine deals in. These are those of a policy that nothing is known about. */
export interface PolicyTerms {
    input: JsonInput;
    event: string;
    action: string;
    rule: string;
    shadow: string;
    subjects: Record<string, {
        mark: string;
        shown: Record<string, number | boolean>;
    }>;
}
/**
 * Marks a type that `weir policy types` wrote. No value has this member. `self` lets a constructor infer such a type from its
 * argument, and infer nothing from any other.
 */
export interface Typed<Self = unknown, Terms = PolicyTerms> {
    readonly "~typed"?: {
        self: Self;
        terms: Terms;
    };
}
/** These are the terms that such a type carries. */
export type TermsIn<Carrier extends Typed> = NonNullable<Carrier["~typed"]>["terms"];
