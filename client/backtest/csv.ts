// This file splits lines into rows of cells. csv-parse, the tests' oracle, takes longer over a row than the policy does.

/** Past this, an open quote is taken for a slip, so that it cannot swallow the file. */
const MOST_LINES_IN_A_ROW = 1000;

/** Is given each row. Its cells are null for a line with a quote that is not closed where a cell ends. */
export type OnRow = (cells: string[] | null, line: number) => void;

/** Does the work of `split`, which is slower on a short line. */
function plainRow(text: string, delimiter: string): string[] {
  const cells: string[] = [];
  let at = 0;
  for (let end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, at)) {
    cells.push(text.slice(at, end));
    at = end + 1;
  }
  cells.push(text.slice(at));
  return cells;
}

/** Returns the row that starts at that line, and its last line. It returns undefined if the lines end first. */
function quotedRow(lines: string[], first: number, delimiter: string): [string[] | null, number] | undefined {
  const cells: string[] = [];
  let index = first;
  let text = lines[index] as string;
  for (let at = 0; ; at++) {
    let start = at;
    while (text[start] === " ") start++;
    if (text[start] !== '"') {
      const end = text.indexOf(delimiter, at);
      cells.push(end < 0 ? text.slice(at) : text.slice(at, end));
      if (end < 0) return [cells, index];
      at = end;
      continue;
    }
    let cell = "";
    for (at = start + 1; ;) {
      const quote = text.indexOf('"', at);
      if (quote < 0) {
        if (++index - first >= MOST_LINES_IN_A_ROW) return [null, first];
        if (index === lines.length) return undefined;
        cell += `${text.slice(at)}\n`;
        [text, at] = [lines[index] as string, 0];
        continue;
      }
      cell += text.slice(at, quote);
      at = quote + 1;
      if (text[at] !== '"') break;
      cell += text[at++];
    }
    cells.push(cell);
    while (text[at] === " ") at++;
    if (at === text.length) return [cells, index];
    if (text[at] !== delimiter) return [null, first];
  }
}

/** Splits batches of lines into rows, which may span lines and batches. */
export class CsvSplitter {
  #held: string[] = [];
  #line = 1;

  constructor(
    private readonly delimiter: string,
    private readonly onRow: OnRow,
  ) {}

  push(more: string[], isLast: boolean): void {
    const lines = this.#held.length ? this.#held.concat(more) : more;
    let index = 0;
    for (; index < lines.length; index++) {
      const text = lines[index] as string;
      if (!text.includes('"')) {
        this.onRow(plainRow(text, this.delimiter), this.#line + index);
        continue;
      }
      const row = quotedRow(lines, index, this.delimiter);
      if (!row && !isLast) break;
      this.onRow(row?.[0] ?? null, this.#line + index);
      index = row?.[1] ?? index;
    }
    this.#held = lines.slice(index);
    this.#line += index;
  }
}
