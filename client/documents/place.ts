import type { Row } from "./json-lines.js";

/** This is where a collection is kept, as an export or an import sees it. */
export interface Place {
  /** One write should have about this many characters. */
  batchSize: number;
  count(): Promise<number>;
  read(): AsyncIterable<Row[]>;
  write(rows: Row[]): Promise<unknown>;
}

const MOST_ROWS = 2000;

/** Writes pages to a place. What has come is written even if `pages` then fails, so that `onWritten` tells where to go on from. */
export async function fill(
  target: Place,
  pages: AsyncIterable<Row[]>,
  onWritten?: (count: number) => void,
): Promise<void> {
  let [batch, size] = [[] as Row[], 0];
  const flush = async (): Promise<void> => {
    const rows = batch;
    [batch, size] = [[], 0];
    if (rows.length) await target.write(rows);
    onWritten?.(rows.length);
  };
  try {
    for await (const rows of pages)
      for (const row of rows) {
        size += row[0].length + row[1].length;
        if (batch.push(row) >= MOST_ROWS || size >= target.batchSize) await flush();
      }
  } finally {
    await flush();
  }
}
