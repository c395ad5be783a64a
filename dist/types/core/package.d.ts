export declare const root: string;
export declare const version: string;
