import type { HorizonMembers, InputTypeName, KindMembers, OptionMembers, Span } from "../generated/language.js";
type OneOrMore<Item> = Item | readonly Item[];
type Named<Item> = {
    readonly [name: string]: Item;
};
/** CEL, or a constant. */
type Condition = string | boolean;
/** The type of a field or a secret. With `?`, missing and null both read as null. */
export type FieldType = InputTypeName | `${InputTypeName}?`;
/** What a policy remembers about a subject. */
export type PolicyFeature = KindMembers & HorizonMembers & OptionMembers & {
    /** The events that feed it. The default is `check`. */
    on?: OneOrMore<string>;
    /** The event is recorded only if the action is one of these. */
    keep?: OneOrMore<string>;
    reset_on?: OneOrMore<string>;
    /** The events that take their amount off again. */
    undo_on?: OneOrMore<string>;
};
/** A flag that expires, such as a lockout. */
export interface PolicyMark {
    /** Each time that the mark is set it lasts for the next of these, and the last repeats. */
    for: OneOrMore<Span>;
    /** The list starts over once this has passed since the mark ran out. The default is 24h. */
    forget?: Span;
}
/** Whoever is being counted. */
export interface PolicySubject {
    /** The input fields that say who it is. */
    by: OneOrMore<string>;
    prefix?: {
        v4?: number;
        v6?: number;
    };
    track?: Named<PolicyFeature>;
    marks?: Named<PolicyMark>;
    secrets?: Named<FieldType>;
}
/** A condition, and the action that it gives. */
export interface PolicyRule {
    name: string;
    if: Condition;
    /** The action. */
    then: string;
    on?: OneOrMore<string>;
    mark?: OneOrMore<string>;
    reset?: OneOrMore<string>;
    /** It decides nothing, and is only reported. */
    shadow?: boolean;
}
/** A whole policy. */
export interface PolicyDocument {
    policy: 1;
    input?: Named<FieldType>;
    constants?: Named<unknown>;
    subjects?: Named<PolicySubject>;
    /** The first that is true decides. */
    rules?: readonly PolicyRule[];
    /** The action if no rule is true. */
    default: string;
    log?: {
        max?: number;
        bytes?: number;
        actions?: OneOrMore<string>;
    };
    description?: string;
    $schema?: string;
}
export {};
