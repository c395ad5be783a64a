/** This is one try at the form. */
export interface Try {
    time: number;
    user: string;
    password: string;
    ip: string;
}
/** This is a person or a program, with all that it will try. */
export interface Visitor {
    name: string;
    story: string;
    tries: Try[];
}
/** Most customers have changed their password since the leak. */
export declare const PASSWORDS: ReadonlyMap<string, string>;
export declare const VISITORS: Visitor[];
