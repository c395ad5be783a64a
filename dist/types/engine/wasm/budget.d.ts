/** The clock starts when the call first asks for it. */
export declare function resetBudget(): void;
export declare function outOfTime(): boolean;
/** Does some work, which costs the call at most the microseconds that `estimate` says it would take a server. */
export declare function atEstimatedCost<Result>(work: () => Result, estimate: (result: Result) => number): Result;
