const ROUNDS = 21;
const ROUND_MS = 50;
export const RACE_KEYS = 1000;

/** It is given a key's number. */
type Work = (index: number) => Promise<unknown>;

async function timeOf(work: Work, callers: number): Promise<number> {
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
  return (performance.now() - start) / calls;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

/** How many times faster `ours` is than the fastest rival: the median over short rounds, after some to warm up. */
export async function race(ours: Work, rivals: Work[], callers: number = 50): Promise<number> {
  const ratios = rivals.map((): number[] => []);
  for (let round = -4; round < ROUNDS; round++) {
    const own = await timeOf(ours, callers);
    for (const [index, rival] of rivals.entries()) {
      const ratio = (await timeOf(rival, callers)) / own;
      if (round >= 0) ratios[index]?.push(ratio);
    }
  }
  return Math.min(...ratios.map(median));
}
