const MOST_RULES = 4;

/** This is one subject's row in a ranking. */
export interface Ranked {
  id: string;
  /** Counts its stops since it was last taken into the table, as do the members below. */
  stops: number;
  /** Says how many earlier stops may have been forgotten, at most. */
  missed: number;
  /** Counts how many of its stops have the label false. */
  mistaken: number;
  /** These are the first few rules that stopped it. */
  rules: (string | null)[];
  first: number;
}

const mostPossible = ({ stops, missed }: Ranked): number => stops + missed;

/**
 * Ranks who was stopped most, in a table of fixed size. It uses Space-Saving (Metwally, Agrawal and El Abbadi), and evicts
 * half at a time.
 */
export class Ranking {
  /** Nobody who is out of the table has more stops than this. It is 0 while all is exact. */
  floor = 0;
  readonly #table = new Map<string, Ranked>();

  constructor(readonly capacity: number = 10_000) {}

  get size(): number {
    return this.#table.size;
  }

  add(id: string, time: number, rule: string | null, label: boolean | undefined): void {
    let entry = this.#table.get(id);
    if (!entry) {
      if (this.size === this.capacity) this.#evict();
      entry = { id, stops: 0, missed: this.floor, mistaken: 0, rules: [], first: time };
      this.#table.set(id, entry);
    }
    entry.stops++;
    if (label === false) entry.mistaken++;
    if (entry.rules.length < MOST_RULES && !entry.rules.includes(rule)) entry.rules.push(rule);
  }

  top(count: number): Ranked[] {
    return [...this.#table.values()].sort((a, b) => b.stops - a.stops).slice(0, count);
  }

  #evict(): void {
    const entries = [...this.#table.values()].sort((a, b) => mostPossible(b) - mostPossible(a));
    for (const entry of entries.slice(this.capacity / 2)) {
      this.floor = Math.max(this.floor, mostPossible(entry));
      this.#table.delete(entry.id);
    }
  }
}
