import { type RuleId, type RuleSource } from "../commands/rules.js";
import type { Link, SendOptions } from "../connections/link.js";
import type { Guard } from "./guard.js";
export declare function fetchRule(link: Link, id: RuleId, sending: SendOptions): Promise<RuleSource>;
export declare class FetchedRule<Source> {
    #private;
    private readonly guard;
    private readonly refresh;
    private readonly isSharded;
    constructor(guard: Guard, fetch: (sending: SendOptions) => Promise<Source>, refresh: number, isSharded: boolean);
    use<T>(work: (source: Source) => Promise<T>): Promise<T>;
}
