/** Returns whether an object is of no class, whichever realm made it. */
export declare function isPlainObject(value: object): boolean;
/** Returns the names of an object's data, inherited data included and methods left out, or else what it is, for an error. */
export declare function namesOf(value: object, withGetters: boolean): string[] | string;
