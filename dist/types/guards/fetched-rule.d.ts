import { type RuleId, type RuleSource } from "../commands/rules.js";
import type { Guard } from "./guard.js";
export declare class FetchedRule {
    #private;
    private readonly guard;
    private readonly refresh;
    constructor(guard: Guard, id: RuleId, refresh: number);
    /** No older than `refresh`, unless the rule's node of a cluster is away, as the others can still decide. */
    get(): Promise<RuleSource>;
    forget(): void;
}
