type Item<T> = T extends readonly (infer Each)[] ? Each : T;
/** The dotted paths of T, five levels deep and through arrays. */
export type Path<T, Depth extends unknown[] = []> = Depth["length"] extends 5 ? string : T extends readonly (infer Each)[] ? `${number}` | Path<Each, [...Depth, 0]> | `${number}.${Path<Each, [...Depth, 0]>}` : T extends object ? {
    [Name in keyof T & string]-?: Name | `${Name}.${Path<T[Name], [...Depth, 0]>}`;
}[keyof T & string] : never;
type Step<T, Name> = T extends readonly (infer Each)[] ? Name extends `${number}` ? Each : Step<Each, Name> : Name extends keyof T ? T[Name] : never;
type At<T, P> = P extends `${infer Head}.${infer Rest}` ? At<Step<T, Head>, Rest> : Step<T, P>;
/** An array matches as a whole or by an item, and null stands for a missing field. */
type Operand<Value> = Exclude<Value | Item<Value>, undefined> | null;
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
    $exists?: boolean;
    $regex?: string;
    $options?: string;
    $not?: Operators<Value>;
}
export type Where<T> = string extends keyof T ? Record<string, unknown> : {
    [P in Path<T>]?: Operand<At<T, P>> | Operators<At<T, P>>;
} & {
    $and?: readonly Where<T>[];
    $or?: readonly Where<T>[];
    $not?: Where<T>;
};
export type PathOf<T> = string extends keyof T ? string : Path<T>;
export type NumberPath<T> = string extends keyof T ? string : {
    [P in Path<T>]: number extends At<T, P> ? P : never;
}[Path<T>];
/** Null removes a member, so only an optional one may have it. An array is replaced whole. */
export type Patch<T> = T extends readonly unknown[] ? T : T extends object ? {
    [Name in keyof T]?: Patch<T[Name]> | (undefined extends T[Name] ? null : never);
} : T;
type Below<Paths, Name> = Paths extends `${Name & string}.${infer Rest}` ? Rest : never;
export type Kept<T, Paths> = T extends readonly (infer Each)[] ? Kept<Each, Paths>[] : T extends object ? {
    [Name in keyof T as Name extends Paths ? Name : [Below<Paths, Name>] extends [never] ? never : Name]: Name extends Paths ? T[Name] : Kept<T[Name], Below<Paths, Name>>;
} : T;
export type Without<T, Paths> = [Paths] extends [never] ? T : T extends readonly (infer Each)[] ? Without<Each, Paths>[] : T extends object ? {
    [Name in keyof T as Exclude<Name, Paths>]: Without<T[Name], Below<Paths, Name>>;
} : T;
/** One document for an id, and a list for a list of ids. */
export type Joined<T, P, Other> = At<T, P> extends readonly unknown[] | undefined ? (Other | null)[] : Other | null;
export {};
