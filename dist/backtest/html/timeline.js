export const MOST_PERIODS = 180;
/**
 * These are the lengths of a period, in seconds. Each is a multiple of the one before, so periods merge exactly. After the
 * last, they double.
 */
const STEPS = [1, 5, 15, 60, 300, 900, 3600, 10_800, 21_600, 43_200, 86_400];
/** Counts for each period. Periods grow as time passes, so that there are never more than MOST_PERIODS. */
export class Timeline {
    seriesCount;
    /** This is the length of a period, in milliseconds. */
    step = 1000;
    start = 0;
    #periods = [];
    constructor(seriesCount) {
        this.seriesCount = seriesCount;
    }
    get length() {
        return this.#periods.length;
    }
    /** Counts an event. Times never go back. */
    add(time, series) {
        if (!this.length)
            this.start = Math.floor(time / this.step) * this.step;
        while (time >= this.start + MOST_PERIODS * this.step)
            this.#widen();
        this.#add(time, series, 1);
    }
    /** Returns the sum of those series for each period. */
    counts(series) {
        return this.#periods.map((period) => series.reduce((sum, each) => sum + period[each], 0));
    }
    #add(time, series, count) {
        const index = Math.floor((time - this.start) / this.step);
        while (this.length <= index)
            this.#periods.push(new Float64Array(this.seriesCount));
        const period = this.#periods[index];
        period[series] = period[series] + count;
    }
    #widen() {
        const { start, step } = this;
        this.step = 1000 * (STEPS.find((seconds) => seconds * 1000 > step) ?? step / 500);
        this.start = Math.floor(start / this.step) * this.step;
        for (const [index, period] of this.#periods.splice(0).entries())
            for (const [series, count] of period.entries())
                this.#add(start + index * step, series, count);
    }
}
