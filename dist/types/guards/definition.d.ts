import type { JsonInput } from "../core/json.js";
import type { PolicyTerms, Typed } from "../core/policy-terms.js";
import type { FieldType, PolicyDocument } from "../core/policy-types.js";
import type { InputValues, ShownValues } from "../generated/language.js";
export type { PolicyTerms };
/** Keeps every name in the document as a type. The server judges the document when it is put. */
export declare function definePolicy<const Definition extends PolicyDocument>(definition: Definition): Definition;
type Member<Owner, Name> = Owner extends unknown ? Exclude<Owner[Name & keyof Owner], undefined> : never;
type Table<Owner, Name> = [Member<Owner, Name>] extends [never] ? Record<never, never> : Member<Owner, Name>;
type Entries<Owner> = Owner extends unknown ? Owner[keyof Owner] : never;
type Items<List> = List extends readonly (infer Item)[] ? Item : List;
type Flat<Parts> = {
    [Name in keyof Parts]: Parts[Name];
};
type NamesOf<Owner, Kind> = {
    [Name in keyof Owner]: Owner[Name] extends Kind ? Name : never;
}[keyof Owner];
type Value<Type> = Type extends `${infer Plain}?` ? Value<Plain> | null | undefined : InputValues[Type & keyof InputValues];
type Input<Fields> = string extends keyof Fields ? JsonInput : Flat<{
    readonly [Name in NamesOf<Fields, keyof InputValues>]: Value<Fields[Name]>;
} & {
    readonly [Name in Exclude<keyof Fields, NamesOf<Fields, keyof InputValues>>]?: Value<Fields[Name]>;
}> & object;
type Rules<Definition> = Items<Member<Definition, "rules">>;
type Deciding<Definition> = Exclude<Rules<Definition>, {
    shadow: true;
}>;
type Shadows<Rule> = Rule extends unknown ? (true extends Member<Rule, "shadow"> ? Rule : never) : never;
type Features<Definition> = Entries<Member<Entries<Member<Definition, "subjects">>, "track">>;
type Events<Definition> = Items<Member<Features<Definition> | Rules<Definition>, "on" | "reset_on" | "undo_on">>;
type Shown = {
    [Kind in keyof ShownValues]: Record<Kind, unknown>;
}[keyof ShownValues];
type Subject<Track, Marks> = {
    mark: keyof Marks & string;
    shown: Flat<{
        -readonly [Name in NamesOf<Track, Shown>]: ShownValues[keyof Track[Name] & keyof ShownValues];
    } & Record<keyof Marks, boolean>>;
};
type Subjects<All> = string extends keyof All ? PolicyTerms["subjects"] : {
    [Name in keyof All]: Subject<Table<All[Name], "track">, Table<All[Name], "marks">>;
};
/** These are a policy's names, as `weir policy types` writes them. Each feature has only its kind. */
interface PolicyNames extends Pick<PolicyTerms, "event" | "action" | "rule" | "shadow"> {
    input: Record<string, FieldType>;
    subjects: Record<string, {
        track: object;
        marks: object;
    }>;
}
type TermsOfNames<Names extends PolicyNames> = Omit<Names, "input" | "subjects"> & {
    input: Input<Names["input"]>;
    subjects: Subjects<Names["subjects"]>;
};
/** This is a policy's document whose names are known, though it is not a constant. `weir policy types` writes one. */
export interface TypedPolicy<Names extends PolicyNames> extends PolicyDocument, Typed<TypedPolicy<Names>, TermsOfNames<Names>> {
}
/** Chooses by whether the definition is a `TypedPolicy`. `any` is not one. */
type IfTyped<Definition, Then, Otherwise> = string extends keyof Definition ? Otherwise : keyof Typed extends keyof Definition ? Then : Otherwise;
type Term<Definition, Name extends keyof PolicyTerms, Inferred> = IfTyped<Definition, Definition extends Typed<unknown, infer Terms extends PolicyTerms> ? Terms[Name] : never, Inferred>;
/** The names and types of one policy, as in `TermsOf<typeof login>["input"]`. */
export type TermsOf<Definition extends PolicyDocument> = {
    input: Term<Definition, "input", Input<Table<Definition, "input">>>;
    event: "check" | Term<Definition, "event", Events<Definition> & string>;
    action: Term<Definition, "action", Definition["default"] | (Member<Deciding<Definition>, "then"> & string)>;
    rule: Term<Definition, "rule", Member<Deciding<Definition>, "name"> & string>;
    shadow: Term<Definition, "shadow", Member<Shadows<Rules<Definition>>, "name"> & string>;
    subjects: Term<Definition, "subjects", Subjects<Table<Definition, "subjects">>>;
};
/** This is what `whenUnavailable` may be if a guard is given only its first type argument, since nothing is inferred then. */
export type OutageAction<Definition extends PolicyDocument> = Term<Definition, "action", string>;
