import type { Result } from "./commands.js";
import type { Figure } from "./footprint.js";

export interface Report {
  caption?: string;
  /** The first row is the heading. */
  table: string[][];
}

/** These columns are for the terminal, and stay off the page. */
const TARGET_COLUMNS = ["Must / aim", "Target", "Result"];

export const whole = (value: number): string => Math.round(value).toLocaleString("en");
export const share = (ratio: number): string => `${ratio.toFixed(2)}×`;

export function withoutTargets({ table, ...rest }: Report): Report {
  return { ...rest, table: table.map((row) => row.filter((_, at) => !TARGET_COLUMNS.includes(table[0]?.[at] ?? ""))) };
}

export function markdown({ caption, table }: Report): string {
  return caption ? `${caption}\n\n${aligned(table)}` : aligned(table);
}

function aligned(rows: string[][]): string {
  const [head = [], ...body] = rows;
  const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}

export function commandTable(results: Result[]): string[][] {
  return [
    ["Work", "ns", "Baseline", "Its ns", "Ratio", "Must / aim", "Result", "p50 / p99 µs", "Its p50 / p99"],
    ...results.map(({ row, nanoseconds, baselineNanoseconds, ratio, verdict, latency, baselineLatency }) => [
      row.name,
      whole(nanoseconds),
      row.baselineName,
      whole(baselineNanoseconds),
      share(ratio),
      `${row.must} / ${row.aim}`,
      verdict,
      latency,
      baselineLatency,
    ]),
  ];
}

export function figureTable(figures: Figure[]): string[][] {
  return [
    ["What", "Measured", "Target", "Result"],
    ...figures.map(({ name, value, unit, limit, atLeast }) => {
      const shown = Number(value.toFixed(Math.abs(value) < 0.01 ? 3 : 2));
      if (limit === undefined) return [name, shown + unit, "", ""];
      return [
        name,
        shown + unit,
        `${atLeast ? "at least" : "at most"} ${limit}${unit}`,
        (atLeast ? shown >= limit : shown <= limit) ? "met" : "missed",
      ];
    }),
  ];
}

/** One bar for each row: its cost as a share of its baseline's. */
export function chart(results: Result[]): string {
  const [left, top, pitch, unit] = [290, 34, 22, 170];
  const costs = results.map(({ nanoseconds, baselineNanoseconds }) => nanoseconds / baselineNanoseconds);
  const width = left + Math.ceil(unit * Math.max(1.6, ...costs)) + 70;
  const height = top + pitch * results.length + 26;
  const bars = results.map(({ row }, index) => {
    const [y, cost] = [top + pitch * index, costs[index] ?? 0];
    return `<text x="${left - 8}" y="${y + 12}" text-anchor="end">${row.name} / ${row.baselineName}</text>
<rect x="${left}" y="${y}" width="${Math.round(unit * cost)}" height="16" fill="#3b7dbf"/>
<text x="${width - 10}" y="${y + 12}" text-anchor="end">${cost.toFixed(2)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="12" fill="#222">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="20" font-weight="bold">Server CPU as a share of the baseline's. Shorter is better.</text>
${bars.join("\n")}
<path d="M${left + unit} ${top - 4}V${height - 22}" stroke="#888" stroke-dasharray="3"/>
<text x="${left + unit}" y="${height - 8}" text-anchor="middle">baseline</text>
</svg>
`;
}
