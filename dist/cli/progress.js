const WIDTH = 30;
/** Draws a bar on standard error. It is redrawn in place on a terminal, and gets a line for each tenth elsewhere. */
export class Progress {
    label;
    total;
    #done = 0;
    #shown = -1;
    constructor(label, total) {
        this.label = label;
        this.total = total;
    }
    #draw(share) {
        const step = Math.floor(share * (process.stderr.isTTY ? 100 : 10));
        if (step === this.#shown)
            return;
        this.#shown = step;
        const line = `${this.label} [${"#".repeat(share * WIDTH).padEnd(WIDTH)}] ${Math.floor(share * 100)}%`;
        process.stderr.write(process.stderr.isTTY ? `\r${line}${share === 1 ? "\n" : ""}` : `${line}\n`);
    }
    advance(count) {
        this.#done += count;
        this.#draw(Math.min(this.#done / (this.total || 1), 0.99));
    }
    finish() {
        this.#draw(1);
    }
}
