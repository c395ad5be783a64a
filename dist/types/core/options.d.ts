/** These are the members of any type of a union, without those that are declared only to be forbidden. */
type NameOf<Options> = Options extends unknown ? {
    [Name in keyof Options]-?: [NonNullable<Options[Name]>] extends [never] ? never : Name;
}[keyof Options] : never;
/** The type checker refuses a list that lacks one of the options, or names one that there is not. */
export type OptionNames<Options> = Record<NameOf<Options> & string, true>;
/** Gives the option that an unknown one was meant for, if data would be stored as plaintext without it. */
type PlaintextRisk<Options> = (name: string, value: unknown, options: Options) => NameOf<Options> | undefined;
/** Checks the names in one function's options. */
export type OptionCheck = (options: unknown) => void;
/** Makes the check for one function's options. `place` is what messages call it. They never show a value. */
export declare function optionCheck<Options>(place: string, names: NoInfer<OptionNames<Options>>, risk?: PlaintextRisk<Options>): OptionCheck;
export {};
