import type { PutOptions, RuleInfo } from "../../commands/rules.js";
import { type Invocation, type Option } from "../command.js";
export declare const PUSH_OPTIONS: Record<string, Option>;
/** Tells what a push will do. */
interface Prepared {
    old: RuleInfo | undefined;
    /** The push is made with these, so it fails if another writer has come between. */
    options: Required<Pick<PutOptions, "locked" | "confidential" | "ifVersion">>;
    /** This is the version that the rule will get. */
    version: number;
}
/** Holds what the options of a push ask for. */
export declare class Push {
    #private;
    private readonly invocation;
    constructor(invocation: Invocation);
    /** Joins the options with what is `stored` now, which may be nothing. */
    prepare(stored: Promise<RuleInfo>): Promise<Prepared>;
}
export declare const PULL_OPTIONS: Record<string, Option>;
/** Writes a pulled text to the file that was named, or else to standard output. */
export declare function deliver({ has, print, operands: [id, path] }: Invocation, kind: "rule" | "policy", text: string): void;
export {};
