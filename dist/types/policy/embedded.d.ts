import type { SubjectId } from "../commands/subject-arguments.js";
import type { Duration } from "../core/duration.js";
import type { Verdict } from "../core/verdict.js";
import type { Policy, Time } from "../engine/index.js";
import type { DeskChange, EventCheck, SubjectOperations } from "./operations.js";
/**
 * This is the backend for the engine in this process, which stores no text and keeps no log. It is given its `Policy`, so
 * importing it loads no addon.
 */
export declare class EmbeddedPolicy implements SubjectOperations {
    private readonly policy;
    private readonly now;
    constructor(policy: Policy, now?: () => Time);
    check(input: string, options: EventCheck): Promise<Verdict>;
    show(subject: string, id: SubjectId): Promise<Record<string, number | boolean>>;
    mark(subject: string, id: SubjectId, mark: string, duration: Duration): Promise<DeskChange>;
    forget(subject: string, id: SubjectId): Promise<DeskChange & {
        found: boolean;
    }>;
}
