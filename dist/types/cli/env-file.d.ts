/** The last of two equal names wins. In single quotes, `${NAME}` is only text. No error quotes the file. */
export declare function parseEnvFile(text: string, path: string): Record<string, string>;
