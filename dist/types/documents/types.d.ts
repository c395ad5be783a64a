type Item<T> = T extends readonly (infer Each)[] ? Each : T;
/** These are the dotted paths of T, five levels deep and through arrays. */
export type Path<T, Depth extends unknown[] = []> = Depth["length"] extends 5 ? string : T extends readonly (infer Each)[] ? `${number}` | Path<Each, [...Depth, 0]> | `${number}.${Path<Each, [...Depth, 0]>}` : T extends object ? {
    [Name in keyof T & string]-?: Name | `${Name}.${Path<T[Name], [...Depth, 0]>}`;
}[keyof T & string] : never;
type Step<T, Name> = T extends readonly (infer Each)[] ? Name extends `${number}` ? Each : Step<Each, Name> : Name extends keyof T ? T[Name] : never;
type At<T, P> = P extends `${infer Head}.${infer Rest}` ? At<Step<T, Head>, Rest> : Step<T, P>;
/** An array matches as a whole or by an item, and null stands for a missing field. */
type Operand<Value> = Exclude<Value | Item<Value>, undefined> | null;
type TypeName = "null" | "bool" | "number" | "int" | "long" | "double" | "string" | "array" | "object";
/** This is what one item of an array must pass. */
type ItemCondition<Each> = unknown extends Each ? Record<string, unknown> : Each extends readonly unknown[] ? Operators<Each> : Each extends object ? Where<Each> | Operators<Each> : Operators<Each>;
type ItemOf<Value> = unknown extends Value ? unknown : Value extends readonly (infer Each)[] ? Each : never;
/** These are the operators that a query can apply to a value. */
export interface Operators<Value> {
    $eq?: Operand<Value>;
    $ne?: Operand<Value>;
    $gt?: Item<Value>;
    $gte?: Item<Value>;
    $lt?: Item<Value>;
    $lte?: Item<Value>;
    $in?: readonly Operand<Value>[];
    $nin?: readonly Operand<Value>[];
    $contains?: Value extends string ? string : Item<Value>;
    $all?: readonly Operand<Value>[] | readonly {
        $elemMatch: ItemCondition<ItemOf<Value>>;
    }[];
    $elemMatch?: ItemCondition<ItemOf<Value>>;
    $size?: [ItemOf<Value>] extends [never] ? never : number;
    $mod?: readonly [divisor: number, remainder: number];
    $type?: TypeName | number | readonly (TypeName | number)[];
    $exists?: boolean;
    $regex?: string;
    $options?: string;
    $not?: Operators<Value>;
}
/** This is a query on documents of type T. */
export type Where<T> = string extends keyof T ? Record<string, unknown> : {
    [P in Path<T>]?: Operand<At<T, P>> | Operators<At<T, P>>;
} & {
    $and?: readonly Where<T>[];
    $or?: readonly Where<T>[];
    $nor?: readonly Where<T>[];
    $not?: Where<T>;
};
/** This is any path of T. */
export type PathOf<T> = string extends keyof T ? string : Path<T>;
/** This is a path of T that leads to numbers. */
export type NumberPath<T> = string extends keyof T ? string : {
    [P in Path<T>]: number extends Item<At<T, P>> ? P : never;
}[Path<T>];
/** This is a JSON Merge Patch of T. Null removes a member, so only an optional one may have it. An array is replaced whole. */
export type Patch<T> = T extends readonly unknown[] ? T : T extends object ? {
    [Name in keyof T]?: Patch<T[Name]> | (undefined extends T[Name] ? null : never);
} : T;
/** These are the paths that lead to one place, and so take each array by an index. */
type Place<T, Depth extends unknown[] = []> = Depth["length"] extends 5 ? string : T extends readonly (infer Each)[] ? `${number}` | `${number}.${Place<Each, [...Depth, 0]>}` : T extends object ? {
    [Name in keyof T & string]-?: Name | `${Name}.${Place<T[Name], [...Depth, 0]>}`;
}[keyof T & string] : never;
type Additions<T> = {
    [P in Place<T> as [ItemOf<At<T, P>>] extends [never] ? never : P]?: ItemOf<At<T, P>> | {
        $each: readonly ItemOf<At<T, P>>[];
    };
};
/** A member can be removed if it is optional, or one of a record's. An item becomes null. */
type Removable<T, P extends string> = P extends `${string}.${number}` ? null extends At<T, P> ? P : never : undefined extends At<T, P> ? P : P extends `${infer Parent}.${string}` ? string extends keyof NonNullable<At<T, Parent>> ? P : never : never;
/** These are the update operators, on the paths of T that each can take. */
export type Update<T> = string extends keyof T ? {
    [Operator in "$set" | "$unset" | "$inc" | "$push" | "$addToSet" | "$pull"]?: Record<string, unknown>;
} : {
    $set?: {
        [P in Place<T>]?: Exclude<At<T, P>, undefined>;
    };
    $unset?: {
        [P in Place<T> as Removable<T, P>]?: true | 1 | "";
    };
    $inc?: {
        [P in Place<T> as number extends At<T, P> ? P : never]?: number;
    };
    $push?: Additions<T>;
    $addToSet?: Additions<T>;
    $pull?: {
        [P in Place<T> as [ItemOf<At<T, P>>] extends [never] ? never : P]?: ItemOf<At<T, P>> | ItemCondition<ItemOf<At<T, P>>>;
    };
};
type Below<Paths, Name> = Paths extends `${Name & string}.${infer Rest}` ? Rest : never;
type Indexes<Paths> = Extract<Paths, `${number}`>;
/** These are the paths for every item of an array, and those for some item by its index. */
type ForAll<Paths> = Paths extends `${infer Head}.${string}` ? Head extends `${number}` ? never : Paths : Exclude<Paths, `${number}`>;
type ForSome<Paths> = Paths extends `${infer Head}.${infer Rest}` ? (Head extends `${number}` ? Rest : never) : never;
type IndexOf<Paths> = Paths extends `${infer Head}.${string}` ? Indexes<Head> : Indexes<Paths>;
/** This is a union, with a member for each of the indexes. */
type KeptItem<Each, Paths, Index> = Index extends Paths ? Each : Kept<Each, ForAll<Paths> | Below<Paths, Index>>;
/** This is T with only these paths. */
export type Kept<T, Paths> = T extends readonly (infer Each)[] ? (KeptItem<Each, Paths, IndexOf<Paths>> | ([ForAll<Paths>] extends [never] ? never : Kept<Each, ForAll<Paths>>))[] : T extends object ? {
    [Name in keyof T as Name extends Paths ? Name : [Below<Paths, Name>] extends [never] ? never : Name]: Name extends Paths ? T[Name] : Kept<T[Name], Below<Paths, Name>>;
} : T;
/** This is T without these paths. */
export type Without<T, Paths> = [Paths] extends [never] ? T : T extends readonly (infer Each)[] ? (Without<Each, ForAll<Paths>> | ([ForSome<Paths>] extends [never] ? never : Without<Each, ForAll<Paths> | ForSome<Paths>>))[] : T extends object ? {
    [Name in keyof T as Exclude<Name, Paths>]: Without<T[Name], Below<Paths, Name>>;
} : T;
type Member<T, Name> = T extends readonly (infer Each)[] ? Each | undefined : Name extends keyof T ? T[Name] : undefined;
type Lookup<T, Name, Rest, Other> = T extends readonly unknown[] ? Name extends `${number}` ? Joined<Member<T, Name>, Rest, Other> : (Other | null)[] : Joined<Member<T, Name>, Rest, Other>;
/**
 * A join gives one document for an id, and a list where the path ends at an array or goes through one. It gives null for
 * what is missing.
 */
export type Joined<T, P, Other> = unknown extends T ? Other | null : [P] extends [never] ? T extends readonly unknown[] ? (Other | null)[] : T extends null | undefined ? null : Other | null : P extends `${infer Head}.${infer Rest}` ? Lookup<T, Head, Rest, Other> : Lookup<T, P, never, Other>;
export {};
