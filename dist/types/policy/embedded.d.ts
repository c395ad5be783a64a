import { type SubjectId } from "../commands/subject-arguments.js";
import type { SendOptions } from "../connections/link.js";
import type { Duration } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import type { Verdict } from "../core/verdict.js";
import type { Policy, Time } from "../engine/index.js";
import type { DeskChange, EventCheck, PolicyOperations, PolicyPutOptions, SubjectOperations } from "./operations.js";
/** These settings take the place of a server's. */
interface EmbeddedSettings {
    /** This is what errors call the policy. */
    name: string;
    now(): Time;
    /** With this many subjects, secrets and IDs, it refuses to record events. */
    maxKeys: number;
}
/** It keeps no log. It is given its `Policy`, which counts as version 1, so importing it loads no engine. */
export declare class EmbeddedPolicy implements SubjectOperations<SendOptions>, Pick<PolicyOperations, "put"> {
    #private;
    private readonly policy;
    private readonly settings;
    /** While this is set, every operation whose arguments could be sent fails as in an outage. */
    isAway: boolean;
    constructor(policy: Policy, settings: EmbeddedSettings);
    check(input: string, options: EventCheck): Promise<Verdict>;
    show(subject: string, id: SubjectId): Promise<Record<string, number | boolean>>;
    mark(subject: string, id: SubjectId, mark: string, duration: Duration): Promise<DeskChange>;
    forget(subject: string, id: SubjectId): Promise<DeskChange & {
        found: boolean;
    }>;
    /** `confidential` changes nothing, since the policy never leaves the process. */
    put(source: JsonInput, options?: PolicyPutOptions): Promise<void>;
}
export {};
