import { type LogLine, type LogOptions, type SubjectSource } from "../commands/policies.js";
import { type RuleId, type RuleInfo } from "../commands/rules.js";
import type { SubjectId } from "../commands/subject-arguments.js";
import type { Link, SendOptions } from "../connections/link.js";
import type { Duration } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import type { Verdict } from "../core/verdict.js";
import type { Attempt, DeskChange, EventCheck, LogExtent, PolicyOperations, PolicyPutOptions } from "./operations.js";
/** This is the backend for the module on one server, where each operation is one command that names the policy. */
export declare class ServerPolicy implements PolicyOperations {
    #private;
    protected readonly link: Link;
    protected readonly id: RuleId;
    constructor(link: Link, id: RuleId);
    check(input: string, options: EventCheck, { sending }: Attempt): Promise<Verdict>;
    show(subject: string, id: SubjectId, sending?: SendOptions): Promise<Record<string, number | boolean>>;
    mark(subject: string, id: SubjectId, mark: string, duration: Duration, sending?: SendOptions): Promise<DeskChange>;
    forget(subject: string, id: SubjectId, sending?: SendOptions): Promise<DeskChange & {
        found: boolean;
    }>;
    info(): Promise<RuleInfo>;
    get({ reveal }?: {
        reveal?: boolean;
    }): Promise<string>;
    put(source: JsonInput, options?: PolicyPutOptions): Promise<void>;
    review(source: JsonInput, options?: PolicyPutOptions): Promise<string[] | undefined>;
    log(options?: LogOptions): Promise<LogLine[]>;
    logExtent(): Promise<LogExtent>;
    /** Returns how a command on this subject names the policy. */
    protected sourceFor(_subject: string, _id: SubjectId, _sending?: SendOptions): Promise<SubjectSource>;
}
