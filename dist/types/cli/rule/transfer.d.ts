import { type RuleInfo } from "../../commands/rules.js";
import { type Invocation, type Option } from "../command.js";
import type { Deployment } from "../deployment.js";
export interface Described extends RuleInfo {
    id: string;
}
export declare function describe(deployment: Deployment, key: string | Buffer, address?: string): Promise<Described>;
export declare const PUSH_OPTIONS: Record<string, Option>;
interface Prepared {
    old: Described | undefined;
    confidential: boolean;
    /** The one that it will get. */
    version: number;
    /** Fails if another writer has come between. */
    put(text: string, options: string[]): Promise<unknown>;
}
export declare class Push {
    #private;
    private readonly invocation;
    constructor(invocation: Invocation);
    prepare(deployment: Deployment, id: string): Promise<Prepared>;
}
export declare const PULL_OPTIONS: Record<string, Option>;
export declare function fetchText({ has, operands: [id] }: Invocation, deployment: Deployment): Promise<string>;
/** To the file that was named, or else to standard output. */
export declare function deliver({ has, print, operands: [id, path] }: Invocation, kind: "rule" | "policy", text: string): void;
export {};
