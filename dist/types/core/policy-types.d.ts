type OneOrMore<Item> = Item | readonly Item[];
type Named<Item> = {
    readonly [name: string]: Item;
};
/** Exactly one of the members. */
type OneOf<Members> = {
    [Name in keyof Members]: Pick<Members, Name> & {
        [Other in Exclude<keyof Members, Name>]?: never;
    };
}[keyof Members];
type Unit = "ms" | "s" | "sec" | "m" | "min" | "h" | "d";
type Span = `${bigint}${Unit}`;
/** CEL, or a constant. */
type Condition = string | boolean;
type Expression = Condition | number;
type PlainType = "string" | "caseless" | "username" | "bool" | "int" | "number" | "ip" | "timestamp" | "list" | "map";
/** With `?`, missing and null both read as null. */
export type FieldType = PlainType | `${PlainType}?`;
type Kind = OneOf<{
    count: Condition;
    sum: string | number;
    distinct: Expression;
    new: Expression;
    last: Expression;
    since: Condition;
}>;
type Horizon = OneOf<{
    within: Span;
    each: "minute" | "hour" | "day" | "week" | "month" | "year";
    drains: `${number}/${Span | Unit}`;
    halflife: Span;
}>;
type ForAmounts = {
    each?: never;
    drains?: never;
    halflife?: never;
    undo_on?: never;
};
export type PolicyFeature = Kind & Horizon & ({
    count: Condition;
    cap?: never;
} | {
    sum: string | number;
    cap?: never;
} | ForAmounts) & {
    /** With `each`: an IANA time zone. The default is UTC. */
    zone?: string;
    /** For `distinct` and `new`: how many values are kept. The default is 64. */
    cap?: number;
    /** The events that feed it. The default is `check`. */
    on?: OneOrMore<string>;
    /** The event is recorded only if the action is one of these. */
    keep?: OneOrMore<string>;
    reset_on?: OneOrMore<string>;
    /** For `count` and `sum`: events that take their amount off again. */
    undo_on?: OneOrMore<string>;
};
export interface PolicyMark {
    /** Each time that the mark is set it lasts for the next of these, and the last repeats. */
    for: OneOrMore<Span>;
    /** The list starts over once this has passed since the mark ran out. The default is 24h. */
    forget?: Span;
}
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
