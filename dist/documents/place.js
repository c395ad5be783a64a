const MOST_ROWS = 2000;
/** Writes pages to a place. What has come is written even if `pages` then fails, so that `onWritten` tells where to go on from. */
export async function fill(target, pages, onWritten) {
    let [batch, size] = [[], 0];
    const flush = async () => {
        const rows = batch;
        [batch, size] = [[], 0];
        if (rows.length)
            await target.write(rows);
        onWritten?.(rows.length);
    };
    try {
        for await (const rows of pages)
            for (const row of rows) {
                size += row[0].length + row[1].length;
                if (batch.push(row) >= MOST_ROWS || size >= target.batchSize)
                    await flush();
            }
    }
    finally {
        await flush();
    }
}
