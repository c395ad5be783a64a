/** This is what a policy says of an event, on a server or in the engine. */
export interface Verdict {
    action: string;
    /** It is null if the default decided. */
    rule: string | null;
    /** The wait is in milliseconds, or Infinity if waiting will not help. */
    retryAfter: number;
    /** These are the shadow rules that were true. */
    shadows: string[];
    /** With `withValues`, this holds each subject's features and marks, as the rules saw them. */
    values?: Record<string, Record<string, unknown>>;
}
