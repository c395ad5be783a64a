/** These options settle what a .env file leaves open. */
export interface EnvOptions {
    /** Says what backslashes do in double quotes. By default, a value that could be read either way is refused. */
    backslashes?: "keep" | "escape";
    literal?: boolean;
}
/** This is one variable of a .env file. */
export interface Entry {
    value: string;
    line: number;
    /** Says whether it has something that a shell would expand, and Weir does not. */
    unexpanded: boolean;
}
/** Reads a file's variables. The last of two equal names wins. In single quotes, `${NAME}` is only text. No error quotes the file. */
export declare function readEnvFile(text: string, path: string, options?: EnvOptions): Map<string, Entry>;
