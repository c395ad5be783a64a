import type { JsonInput } from "../core/json.js";
import type { PolicyDocument } from "../core/policy-types.js";
import type { InputValues, ShownValues } from "../generated/language.js";
/** Keeps every name in the document as a type. The server judges the document when it is put. */
export declare function definePolicy<const Definition extends PolicyDocument>(definition: Definition): Definition;
/** The names and types that a guard deals in. These are those of a policy that nothing is known about. */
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
/** The names and types of one policy, as in `TermsOf<typeof login>["input"]`. */
export type TermsOf<Definition extends PolicyDocument> = {
    input: Input<Table<Definition, "input">>;
    event: "check" | (Events<Definition> & string);
    action: Definition["default"] | (Member<Deciding<Definition>, "then"> & string);
    rule: Member<Deciding<Definition>, "name"> & string;
    shadow: Member<Shadows<Rules<Definition>>, "name"> & string;
    subjects: Subjects<Table<Definition, "subjects">>;
};
export {};
