import { Progress } from "../../progress.js";

/** Shows a terminal, and nothing else, how much of a source has been read. With no total, it counts in units of `size`. */
export class Meter {
  #bar: Progress | undefined;
  #done: number | undefined;

  constructor(
    private readonly unit: string,
    private readonly size: number,
  ) {}

  advance(count: number, total: number | undefined): void {
    if (!process.stderr.isTTY) return;
    if (total === undefined) {
      this.#done = (this.#done ?? 0) + count;
      process.stderr.write(`\rBacktest: ${Math.floor(this.#done / this.size)} ${this.unit} read`);
      return;
    }
    this.#bar ??= new Progress("Backtest", total);
    this.#bar.advance(count);
  }

  finish(): void {
    this.#bar?.finish();
    if (this.#done !== undefined) process.stderr.write("\n");
  }
}
