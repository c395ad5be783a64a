export declare function hashPassword(password: string): Promise<string>;
/** Takes as long when there is no hash, so that timing does not tell which accounts exist. */
export declare function verifyPassword(password: string, stored: string | undefined): Promise<boolean>;
