import { LOGIN } from "./login.js";
import { PAYMENT } from "./payment.js";
import { Random } from "./random.js";
import { DAY, HOUR, MINUTE } from "./scenario.js";
export const KINDS = { login: LOGIN, payment: PAYMENT };
/** Returns the share of a day's episodes that start in the minute at `time`. */
function shareAt({ rhythm }, time) {
    if (!rhythm)
        return MINUTE / DAY;
    const total = rhythm.reduce((sum, weight) => sum + weight);
    return ((rhythm[Math.floor(time / HOUR) % 24] ?? 0) / total) * (MINUTE / HOUR);
}
/** Yields events in order of time. It holds only the episodes that are under way, and a longer run starts as a shorter one does. */
export function* traffic(options = {}) {
    const { kind = "login", events = 100_000, seed = 1, perDay = 15_000, start = Date.UTC(2026, 2, 2) } = options;
    const random = new Random(seed);
    const population = Math.ceil(perDay / 2);
    const minutes = new Map();
    function begin({ name, attack, play }, time) {
        const emit = (pause, event, input) => {
            time += pause;
            const minute = Math.floor((time - start) / MINUTE);
            const due = minutes.get(minute) ?? [];
            if (!due.length)
                minutes.set(minute, due);
            due.push({ time, event, input, attack, scenario: name });
        };
        play({ random, population, emit });
    }
    for (let minute = 0, left = events; left > 0; minute++) {
        const time = start + minute * MINUTE;
        for (const scenario of KINDS[kind]) {
            let count = random.about(((scenario.frequency * perDay) / 10_000) * shareAt(scenario, time));
            // This gives a short run every kind of attack too.
            if (scenario.attack && minute === 30)
                count ||= 1;
            for (; count > 0; count--)
                begin(scenario, time + random.between(0, MINUTE - 1));
        }
        const due = (minutes.get(minute) ?? []).sort((a, b) => a.time - b.time).slice(0, left);
        minutes.delete(minute);
        left -= due.length;
        yield* due;
    }
}
