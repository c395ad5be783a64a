const ROUNDS = 9;
const ROUND_MS = 120;
export const RACE_KEYS = 1000;

/** The least milliseconds for a call of each work, over rounds that take turns. A work is given a key's number. */
export async function race(works: ((index: number) => Promise<unknown>)[], callers: number = 50): Promise<number[]> {
  const best = works.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      let calls = 0;
      let running = true;
      const caller = async (): Promise<void> => {
        while (running) {
          await work(calls++ % RACE_KEYS);
          if (calls % 64 === 0 && performance.now() - start > ROUND_MS) running = false;
        }
      };
      await Promise.all(Array.from({ length: callers }, caller));
      best[index] = Math.min(best[index] as number, (performance.now() - start) / calls);
    }
  }
  return best;
}
