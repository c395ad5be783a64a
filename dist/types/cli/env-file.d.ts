export interface EnvOptions {
    /** What they do in double quotes. By default, a value that could be read either way is refused. */
    backslashes?: "keep" | "escape";
    literal?: boolean;
}
export interface Entry {
    value: string;
    line: number;
    /** Whether it has something that a shell would expand, and Weir does not. */
    unexpanded: boolean;
}
/** The last of two equal names wins. In single quotes, `${NAME}` is only text. No error quotes the file. */
export declare function readEnvFile(text: string, path: string, options?: EnvOptions): Map<string, Entry>;
