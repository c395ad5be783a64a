/** What a policy says of an event, on a server or in the engine. */
export interface Verdict {
    action: string;
    /** Null if the default decided. */
    rule: string | null;
    /** Milliseconds, or Infinity if waiting will not help. */
    retryAfter: number;
    /** The shadow rules that were true. */
    shadows: string[];
    /** With `withValues`: each subject's features and marks, as the rules saw them. */
    values?: Record<string, Record<string, unknown>>;
}
