import { Progress } from "../../progress.js";
/** Shows a terminal, and nothing else, how much of a source has been read. With no total, it counts in units of `size`. */
export class Meter {
    unit;
    size;
    #bar;
    #done;
    constructor(unit, size) {
        this.unit = unit;
        this.size = size;
    }
    advance(count, total) {
        if (!process.stderr.isTTY)
            return;
        if (total === undefined) {
            this.#done = (this.#done ?? 0) + count;
            process.stderr.write(`\rBacktest: ${Math.floor(this.#done / this.size)} ${this.unit} read`);
            return;
        }
        this.#bar ??= new Progress("Backtest", total);
        this.#bar.advance(count);
    }
    finish() {
        this.#bar?.finish();
        if (this.#done !== undefined)
            process.stderr.write("\n");
    }
}
