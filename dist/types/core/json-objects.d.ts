/** Returns the names of an object's data, inherited data included and methods left out, or else what it is, for an error. */
export declare function namesOf(value: object, withGetters: boolean): string[] | string;
