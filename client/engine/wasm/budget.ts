// A call's budget of time. It is CPU time, so that a busy machine does not fail a rule that is merely waiting its turn.

/** Code that Node has not yet optimised is up to this many times slower, and must not be refused what a server allows. */
const SLOWNESS = 4;
const BUDGET_MICROSECONDS = 80_000 * SLOWNESS;

let end: number | undefined;

function timeLeft(): number {
  const { user, system } = process.threadCpuUsage();
  end ??= user + system + BUDGET_MICROSECONDS;
  return end - user - system;
}

/** The clock starts when the call first asks for it. */
export function resetBudget(): void {
  end = undefined;
}

export function outOfTime(): boolean {
  return timeLeft() < 0;
}

/** Does some work, which costs the call at most the microseconds that `estimate` says it would take a server. */
export function atEstimatedCost<Result>(work: () => Result, estimate: (result: Result) => number): Result {
  const before = timeLeft();
  const result = work();
  const excess = before - timeLeft() - estimate(result) * SLOWNESS;
  end = (end as number) + Math.max(0, excess);
  return result;
}
