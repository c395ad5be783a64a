import { type ProjectSecrets } from "../../secrets/project.js";
import type { Secrets } from "../../secrets/values.js";
import { type Command, type Invocation, type Option } from "../command.js";
import type { Deployment } from "../deployment.js";
export declare const KEYFILE_OPTION: Option;
export declare const OPTIONS: Record<string, Option>;
/** Names the secrets that a command works on. */
export type Selection = {
    project: string;
    environment: string;
} & ({
    keys: string | Buffer;
} | {
    token: string;
});
export declare function keysOf(invocation: Invocation): string | Buffer;
export declare function selectionOf(invocation: Invocation): Selection;
export declare function secretsOn(deployment: Deployment, selection: Selection): ProjectSecrets;
export declare function withSecrets<T>(invocation: Invocation, use: (secrets: ProjectSecrets) => Promise<T>): Promise<T>;
export declare function command(spec: Omit<Command, "run">, run: (secrets: ProjectSecrets, invocation: Invocation) => Promise<[data: unknown, text: string] | undefined>): Command;
export declare const DANGLING = "refers to a secret that is not set, so weir secrets run will fail";
/** Returns the names whose references lead to a secret that is not set. */
export declare function dangling(loaded: Secrets): string[];
