import type { Result } from "./commands.js";
import type { Figure } from "./footprint.js";

export function table(rows: string[][]): string {
  const [head = [], ...body] = rows;
  const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}

export function commandTable(results: Result[]): string {
  const whole = (value: number): string => Math.round(value).toLocaleString("en");
  return table([
    ["Work", "ns", "Baseline", "ns", "Ratio", "Must / aim", "Result", "p50 / p99 µs", "Baseline's"],
    ...results.map(({ row, nanoseconds, baselineNanoseconds, ratio, verdict, latency, baselineLatency }) => [
      row.name,
      whole(nanoseconds),
      row.baselineName,
      whole(baselineNanoseconds),
      `${ratio.toFixed(2)}× ${row.speedup ? "faster" : "the cost"}`,
      `${row.must} / ${row.aim}`,
      verdict,
      latency,
      baselineLatency,
    ]),
  ]);
}

export function figureTable(figures: Figure[]): string {
  return table([
    ["What", "Measured", "Target", "Result"],
    ...figures.map(({ name, value, unit, limit, atLeast }) => {
      const shown = Number(value.toFixed(2));
      return [
        name,
        shown + unit,
        `${atLeast ? "at least" : "at most"} ${limit}${unit}`,
        (atLeast ? shown >= limit : shown <= limit) ? "met" : "missed",
      ];
    }),
  ]);
}

/** One bar for each row: its cost as a share of its baseline's, with a tick at the most that it may be. */
export function chart(results: Result[]): string {
  const [left, top, pitch, unit] = [290, 34, 22, 170];
  const costs = results.map(({ nanoseconds, baselineNanoseconds }) => nanoseconds / baselineNanoseconds);
  const width = left + Math.ceil(unit * Math.max(1.6, ...costs)) + 70;
  const height = top + pitch * results.length + 26;
  const bars = results.map(({ row, verdict }, index) => {
    const [y, cost] = [top + pitch * index, costs[index] ?? 0];
    const limit = Math.round(left + unit * (row.speedup ? 1 / row.must : row.must));
    return `<text x="${left - 8}" y="${y + 12}" text-anchor="end">${row.name} / ${row.baselineName}</text>
<rect x="${left}" y="${y}" width="${Math.round(unit * cost)}" height="16" fill="${verdict === "missed" ? "#d9822b" : "#3b7dbf"}"/>
<path d="M${limit} ${y - 1}v18" stroke="#222" stroke-width="2"/>
<text x="${width - 10}" y="${y + 12}" text-anchor="end">${cost.toFixed(2)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="12" fill="#222">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="20" font-weight="bold">Server CPU as a share of the baseline's. Shorter is better; the tick is the target.</text>
${bars.join("\n")}
<path d="M${left + unit} ${top - 4}V${height - 22}" stroke="#888" stroke-dasharray="3"/>
<text x="${left + unit}" y="${height - 8}" text-anchor="middle">baseline</text>
</svg>
`;
}
