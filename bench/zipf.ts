import type { Policy } from "redis-weir/cache";

const KEYS = 50_000;
const CAPACITY = 1000;
const READS = 200_000;
const SKEW = 0.9;
const SCAN_EVERY = 10_000;
const SCAN_LENGTH = 2000;

/** The share of reads that hit, on one fixed trace: Zipf, with a scan of new keys now and then. */
export function hitRate(make: (options: { max: number }) => Policy<number, true>): number {
  let total = 0;
  const cumulative = Float64Array.from({ length: KEYS }, (_, rank) => {
    total += (rank + 1) ** -SKEW;
    return total;
  });
  let seed = 1;
  function popularKey(): number {
    seed = (seed * 48_271) % 0x7fffffff;
    let [low, high] = [0, KEYS - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((cumulative[middle] as number) < (seed / 0x7fffffff) * total) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  const policy = make({ max: CAPACITY });
  let hits = 0;
  for (let read = 0; read < READS; read++) {
    const key = read % SCAN_EVERY < SCAN_LENGTH ? KEYS + read : popularKey();
    if (policy.get(key)) hits++;
    else policy.set(key, true);
  }
  return hits / READS;
}
